namespace Tiger.Syntax;

/// <summary>The tokens of every dialect. A <see cref="Lexicon"/> says which of them a dialect has.</summary>
internal enum TokenKind : byte
{
    EndOfFile,
    Identifier,
    IntLiteral,
    RealLiteral,
    StringLiteral,

    // Symbols.
    Comma,
    Colon,
    Semicolon,
    Dot,
    LeftParen,
    RightParen,
    LeftBracket,
    RightBracket,
    LeftBrace,
    RightBrace,
    Plus,
    Minus,
    Star,
    Slash,
    StarStar,
    Equal,
    EqualEqual,
    NotEqual,
    BangEqual,
    Less,
    LessOrEqual,
    Greater,
    GreaterOrEqual,
    Ampersand,
    Bar,
    Assign,

    // Keywords.
    Array,
    Begin,
    Break,
    Do,
    Else,
    End,
    EndDo,
    EndIf,
    FixedPt,
    Float,
    For,
    Function,
    If,
    In,
    Int,
    Let,
    Main,
    Nil,
    Of,
    Program,
    Record,
    Return,
    Static,
    Then,
    To,
    Type,
    Var,
    Void,
    While,

    // The keywords that only EPITA's Tiger has.
    Class,
    Extends,
    Import,
    Method,
    New,
    Primitive,
}

internal static class TokenKinds
{
    public const int Count = (int)TokenKind.Primitive + 1;

    // In the order of the enum, from the first symbol on.
    private static readonly string[] Spellings =
        (", : ; . ( ) [ ] { } + - * / ** = == <> != < <= > >= & | := array begin break do else end enddo endif "
        + "fixedpt float for function if in int let main nil of program record return "
        + "static then to type var void while class extends import method new primitive").Split(' ');

    public static bool IsKeyword(this TokenKind kind) => kind >= TokenKind.Array;

    /// <summary>How a symbol or a keyword is written.</summary>
    public static string Spelling(this TokenKind kind) => Spellings[kind - TokenKind.Comma];

    /// <summary>The symbols and keywords in a list such as <c>"let in end ( )"</c>.</summary>
    public static ImmutableArray<TokenKind> Spelt(string spellings) =>
        [.. spellings.Split(' ').Select(each => TokenKind.Comma + checked((byte)Array.IndexOf(Spellings, each)))];

    /// <summary>The kind in the user's words: "a name", "`then`".</summary>
    public static string Describe(this TokenKind kind) => kind switch
    {
        TokenKind.EndOfFile => "the end of the file",
        TokenKind.Identifier => "a name",
        TokenKind.IntLiteral => "an integer",
        TokenKind.RealLiteral => "a number with a point",
        TokenKind.StringLiteral => "a string",
        _ => $"`{kind.Spelling()}`",
    };
}
