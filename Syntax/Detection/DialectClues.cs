using Tiger.Ir.Course;
using Tiger.Syntax.Appel;

namespace Tiger.Syntax;

using static TokenKind;

/// <summary>What the tokens of a text say about its dialect, before any grammar has been chosen.</summary>
/// <remarks>
/// The tokens are Appel's, since most files are. So <c>begin</c> and <c>main</c> come as names, <c>**</c> as two stars
/// and <c>1.5</c> as three tokens.
/// </remarks>
internal sealed class DialectClues
{
    private readonly ImmutableArray<Token> tokens;

    private DialectClues(Tokens tokens)
    {
        this.tokens = tokens.Items;
        Tokens = tokens;
    }

    public Tokens Tokens { get; }

    public Span FirstToken => tokens[0].Span;

    public bool StartsWithLet => tokens[0].Kind == Let;

    /// <summary>Whether it starts with <c>program</c> and a word, as no other dialect can.</summary>
    public bool StartsProgram => IsName(0, "program") && (KindAt(1) == Identifier || KindAt(1).IsKeyword());

    public bool StartsMainLet => IsName(0, "main") && KindAt(1) == Let;

    /// <summary>
    /// Whether it has <c>begin</c>, <c>endif</c> or <c>enddo</c>, which are only names in Appel's Tiger.
    /// </summary>
    public bool HasCourseKeywords => Any(IsCourseKeyword);

    /// <summary>Whether it has too much of the course's syntax to be Appel's Tiger with a slip or two.</summary>
    public bool IsPlainlyCourse => HasCourseKeywords
        ? Count(IsCourseKeyword) + Count(EndsDeclaration) > Count(IsSignOfAppel)
        : Count(EndsDeclaration) >= 2 && !Any(IsSignOfAppel);

    /// <summary>Whether nobody who wrote it would be surprised to have it read as Appel's Tiger.</summary>
    public bool IsPlainlyAppel => Any(IsSignOfAppel) || !(HasCourseKeywords || Any(EndsDeclaration));

    /// <summary>
    /// The likeliest of the course's dialects; null for Appel's Tiger, where <c>;</c> only separates.
    /// </summary>
    public CourseRules? Guess
    {
        get
        {
            if (StartsMainLet)
                return CourseRules.Float;
            if (!Any(IsTerminator))
                return null;
            if (!StartsWithLet)
                return Any(StartsMainCall) ? CourseRules.Fixed : null;
            return !Any(IsSignOfStrings) && Any(IsSignOfFloat) ? CourseRules.Float : CourseRules.String;
        }
    }

    /// <param name="cache">Gets the tokens, if they will do for compiling the file as Appel's Tiger.</param>
    public static DialectClues Find(SourceFile source, TokenCache cache)
    {
        var errors = new DiagnosticBag();
        var tokens = Lexer.Run(source, AppelLexicon.Rules, errors);
        if (!errors.HasErrors)
            cache.Keep(AppelLexicon.Rules, tokens);

        // Where comments do not nest, a `/*` inside one is harmless. Here it has swallowed the rest of the file.
        var afterLastToken = source.Text.AsSpan(tokens.Items[^1].Span.End);
        var mayEndInOpenComment = errors.HasErrors && afterLastToken.Count("/*") > 1;
        return new(
            mayEndInOpenComment ? Lexer.Run(source, AppelLexicon.Rules with { CommentsNest = false }, new()) : tokens);
    }

    /// <summary>A <c>;</c> that ends a statement or a declaration, and does not separate two.</summary>
    private bool IsTerminator(int index) => KindAt(index) == Semicolon && KindAt(index + 1) is End or In;

    private bool EndsDeclaration(int index) =>
        KindAt(index) == Semicolon && KindAt(index + 1) is In or Var or TokenKind.Type or Function;

    private bool IsCourseKeyword(int index) => NameAt(index) is "begin" or "endif" or "enddo";

    private bool StartsMainCall(int index) => IsName(index, "main") && KindAt(index + 1) == LeftParen;

    private bool IsSignOfStrings(int index) =>
        KindAt(index) is StringLiteral or TokenKind.Nil || IsName(index, "string");

    private bool IsSignOfFloat(int index) => KindAt(index) switch
    {
        Identifier when IsName(index, "func") => KindAt(index + 1) == Identifier && KindAt(index + 2) == LeftParen,
        TokenKind.Type => KindAt(index + 2) == Assign,
        Identifier => NameAt(index) is "float" or "record" or "printf" or "readi" or "readf",
        Star or Equal => KindAt(index + 1) == KindAt(index) && TouchesNext(index),
        NotEqual => tokens[index].Text == "!=",
        IntLiteral => KindAt(index + 1) == Dot,
        In => IsName(index + 1, "begin"),
        Let => index > 0,
        _ => false,
    };

    /// <summary>A brace, <c>array of</c>, a variable without a type, or a function's body after <c>=</c>.</summary>
    private bool IsSignOfAppel(int index) => KindAt(index) switch
    {
        LeftBrace => true,
        TokenKind.Array => KindAt(index + 1) == Of,
        Var => KindAt(index + 2) == Assign,
        Function => KindAt(EndOfHeader(index)) == Equal,
        _ => false,
    };

    private int EndOfHeader(int function)
    {
        var index = function + 1;
        while (KindAt(index) is not (Equal or Semicolon or Function or EndOfFile) && !IsName(index, "begin"))
            index++;
        return index;
    }

    private TokenKind KindAt(int index) => index < tokens.Length ? tokens[index].Kind : EndOfFile;

    private string? NameAt(int index) => KindAt(index) == Identifier ? tokens[index].Text : null;

    private bool IsName(int index, string name) => NameAt(index) == name;

    private bool TouchesNext(int index) => tokens[index].Span.End == tokens[index + 1].Span.Start;

    private bool Any(Func<int, bool> holdsAt) => Enumerable.Range(0, tokens.Length).Any(holdsAt);

    private int Count(Func<int, bool> holdsAt) => Enumerable.Range(0, tokens.Length).Count(holdsAt);
}
