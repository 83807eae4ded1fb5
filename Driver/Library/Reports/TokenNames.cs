using Tiger.Syntax;

namespace Tiger.Driver;

/// <summary>The names that the course's handouts give to the kinds of token.</summary>
internal sealed class TokenNames(Dialect dialect)
{
    /// <summary><c>&lt;ID, "x"&gt;</c>, on one line even for a string that has several.</summary>
    public string Pair(Token token, SourceFile source) =>
        $"<{Of(token.Kind)}, \"{source.TextOf(token.Span).Replace('\n', ' ')}\">";

    public string Of(TokenKind kind) => OwnName(kind) ?? kind switch
    {
        TokenKind.Identifier => "ID",
        TokenKind.RealLiteral => dialect == Dialect.GtFixed ? "FIXEDPTLIT" : "FLOATLIT",
        TokenKind.IntLiteral => "INTLIT",
        TokenKind.StringLiteral => "STRLIT",
        TokenKind.Function => "FUNC",
        TokenKind.Semicolon => "SEMI",
        TokenKind.Dot => "PERIOD",
        TokenKind.LeftParen => "LPAREN",
        TokenKind.RightParen => "RPAREN",
        TokenKind.LeftBracket => "LBRACK",
        TokenKind.RightBracket => "RBRACK",
        TokenKind.LeftBrace => "LBRACE",
        TokenKind.RightBrace => "RBRACE",
        TokenKind.Star => "MULT",
        TokenKind.Slash => "DIV",
        TokenKind.StarStar => "POWER",
        TokenKind.Equal or TokenKind.EqualEqual => "EQ",
        TokenKind.NotEqual or TokenKind.BangEqual => "NEQ",
        TokenKind.Less => "LESSER",
        TokenKind.LessOrEqual => "LESSEREQ",
        TokenKind.GreaterOrEqual => "GREATEREQ",
        TokenKind.Ampersand => "AND",
        TokenKind.Bar => "OR",
        _ => kind.ToString().ToUpperInvariant(),
    };

    private string? OwnName(TokenKind kind) => dialect switch
    {
        Dialect.GtString => OfSpring2014(kind),
        Dialect.GtStatic => OfOnlineCourse(kind),
        _ => null,
    };

    private static string? OfOnlineCourse(TokenKind kind) => kind switch
    {
        TokenKind.Function => "FUNCTION",
        TokenKind.Semicolon => "SEMICOLON",
        TokenKind.LeftParen => "OPENPAREN",
        TokenKind.RightParen => "CLOSEPAREN",
        TokenKind.LeftBracket => "OPENBRACK",
        TokenKind.RightBracket => "CLOSEBRACK",
        TokenKind.StarStar => "POW",
        TokenKind.Equal => "TASSIGN",
        TokenKind.EqualEqual => "EQUAL",
        TokenKind.BangEqual => "NEQUAL",
        TokenKind.Less => "LESS",
        TokenKind.Greater => "GREAT",
        TokenKind.LessOrEqual => "LESSEQ",
        TokenKind.GreaterOrEqual => "GREATEQ",
        _ => null,
    };

    private static string? OfSpring2014(TokenKind kind) => kind switch
    {
        TokenKind.Minus => "MIN",
        TokenKind.LeftBracket => "LSQUARE",
        TokenKind.RightBracket => "RSQUARE",
        TokenKind.NotEqual => "NOTEQ",
        TokenKind.Less => "LESS",
        TokenKind.LessOrEqual => "LESSEQ",
        _ => null,
    };
}
