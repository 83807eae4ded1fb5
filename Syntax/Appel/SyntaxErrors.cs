namespace Tiger.Syntax.Appel;

using static Tiger.Syntax.TokenKind;

/// <summary>The wording of syntax errors. Each method knows one family of mistakes, or else gives null.</summary>
/// <remarks>An error lies at the first token that cannot be right; a note may point to the likelier cause.</remarks>
internal static class SyntaxErrors
{
    // What the grammar may be looking for.
    public const string Expression = "an expression";
    public const string FieldName = "a field's name";
    public const string TypeName = "a type's name";
    public const string DeclarationOrIn = "a declaration or `in`";
    public const string DeclarationOrEnd = "a declaration";
    public const string MemberOrEnd = "`var`, `method` or `}`";
    public const string FileName = "the name of a file, in quotes";

    public static Diagnostic Explain(Mismatch at) =>
        ForeignHabits.Symbol(at) ?? WrongSign(at) ?? StraySeparator(at) ?? MisplacedKeyword(at)
        ?? ForeignHabits.Word(at) ?? Misapplied(at) ?? MissingKeyword(at) ?? AmongDeclarations(at) ?? InDeclaration(at)
        ?? PastTheEnd(at) ?? InList(at) ?? at.Plain();

    public static Diagnostic ChainedComparison(Token first, Token second) =>
        new(Category.Syntax, second.Span, "comparisons cannot be chained")
        {
            Notes = [new(first.Span, "the first comparison")],
            Label = "the second",
            Help = $"join the two with `&`, as in `a {first.Text} b & b {second.Text} c`",
        };

    public static Diagnostic NotAssignable(Token assign) =>
        new(Category.Syntax, assign.Span, "only a variable, a field or an element can stand before `:=`")
        {
            Help = "to compare two values, write `=`",
        };

    public static Diagnostic MisplacedOf(Token of) =>
        new(Category.Syntax, of.Span, "`of` must follow a type's name and one size")
        {
            Help = "an array is made with `name [size] of value`, and its elements may be arrays in turn",
        };

    public static Diagnostic NotCallable(Span arguments) =>
        new(Category.Syntax, arguments, "only a function or a method can be called, and not an element of an array");

    private static bool StartsExpression(Token token) => token.Kind
        is Identifier or IntLiteral or StringLiteral or TokenKind.Nil or LeftParen
        or If or While or For or Break or Let or New;

    private static Diagnostic? WrongSign(Mismatch at) => at.Found.Kind switch
    {
        Equal when at.Expects(Assign) => at.Plain() with { Help = "a variable gets its value with `:=`; `=` compares" },
        Assign or Colon when at.Expects(Equal) =>
            at.Plain() with { Help = "types, functions and the fields of a new record are all given with `=`" },
        _ => null,
    };

    private static Diagnostic? StraySeparator(Mismatch at) => (at.Previous.Kind, at.Found.Kind) switch
    {
        (Semicolon, End or RightParen) or (Comma, RightParen or RightBrace) => at.Plain() with
        {
            Notes = [new(at.Previous.Span, $"remove this `{at.Previous.Text}`")],
            Help = $"`{at.Previous.Text}` stands only between two items, and never after the last",
        },
        (Semicolon, Semicolon) or (Comma, Comma) => at.Plain() with { Label = "one too many" },
        (Semicolon, Else) => at.Error("this `else` has no `if`") with
        {
            Notes = [new(at.Previous.Span, "this `;` ends the `if` before it")],
            Help = "remove the `;`; a branch of several expressions is written `(a; b)`",
        },
        (_, Semicolon) when at.Expected is DeclarationOrIn or DeclarationOrEnd or MemberOrEnd => at.Plain() with
        {
            Help = StartsExpression(at[1])
                ? "a body of several expressions needs parentheses: `(a; b)`"
                : "remove it: declarations follow one another with nothing between them",
        },
        _ => null,
    };

    private static Diagnostic? MisplacedKeyword(Mismatch at) => at.Found.Kind switch
    {
        TokenKind.Array or LeftBrace when at.Expected == TypeName && at[1].Kind is Of or Identifier => at.Plain() with
        {
            Help = "declare this type first, as `type name = ...`, and use its name here",
        },
        var kind when kind.IsKeyword() && at.Expected.EndsWith("name", StringComparison.Ordinal) && !at.StartsLine =>
            at.Plain() with { Help = $"`{at.Found.Text}` is a keyword, and cannot be used as a name" },
        Var or Type or Function when at.Expected == Expression && at[1].Kind == Identifier
            && (at.Index == 0 || at.Previous.Kind is Semicolon or LeftParen or In or Then or Else or Do) =>
            at.Error("a declaration must stand between `let` and `in`") with { Help = "write `let ... in ... end`" },
        Else when at.Expected != Expression && !at.Expects(Then) => at.Error("this `else` has no `if`") with
        {
            Help = "an `if` has one `else` at most, and a branch of several expressions is written `(a; b)`",
        },
        _ => null,
    };

    /// <summary>An operation on what it cannot apply to.</summary>
    private static Diagnostic? Misapplied(Mismatch at) => (at.Previous.Kind, at.Found.Kind) switch
    {
        (IntLiteral, Dot) when at[1].Kind == IntLiteral =>
            at.Error("Tiger has no numbers with a point") with { Help = "`int` is its only type of number" },
        (RightParen or RightBrace or StringLiteral or End, Dot or LeftBracket) when !at.Expects(Equal) =>
            at.Error($"only a variable, a field or an element can stand before `{at.Found.Text}`") with
            {
                Help = "give the value a name first, with `let var x := ... in ... end`",
            },
        (RightParen or IntLiteral or StringLiteral or TokenKind.Nil, Assign) when !at.Expects(In) =>
            NotAssignable(at.Found),
        _ => null,
    };

    private static Diagnostic? MissingKeyword(Mismatch at)
    {
        (TokenKind Keyword, string Shape)[] forms =
        [
            (Then, "a choice is written `if test then a else b`"),
            (Do, "a loop is written `while test do body`, or `for i := low to high do body`"),
            (To, "a counting loop is written `for i := low to high do body`"),
            (Of, "an array type is written `array of element`; each array gets its size when it is made"),
        ];
        return forms.Where(form => at.Expects(form.Keyword))
            .Select(form => Lacking(at, form.Keyword) with { Help = form.Shape })
            .FirstOrDefault();
    }

    private static Diagnostic? InDeclaration(Mismatch at) =>
        at.Expects(Colon) ? at.Plain() with { Help = "each parameter or field is written `name: type`" }
        : at.Expects(Assign) ? at.Plain() with { Help = "a variable needs a first value, as in `var x := 0`" }
        : at.Expects(LeftParen) ? at.Plain() with { Help = "a function with no parameters still has its `()`" }
        : at.Expects(Equal) ? Lacking(at, Equal)
        : at.Expected != DeclarationOrIn ? null
        : (at[-2].Kind, at.Previous.Kind, at.Found.Kind) is (Assign, Identifier, TokenKind.Nil)
            ? at.Plain() with { Help = $"the type comes before `:=`, as in `var x: {at.Previous.Text} := nil`" }
        : at.Found.Kind == Identifier && at[1].Kind is Assign or Colon && at.StartsLine
            ? at.Plain() with { Help = "a variable is declared with `var`, and a `let`'s body begins with `in`" }
        : at.Plain() with
        {
            Notes = NoteOn(at.Unclosed(End, Let), "the declarations of this `let` must be followed by `in`"),
            Help = StartsExpression(at.Found) && at.StartsLine
                ? "add `in` before it; or, if it belongs to a function above, write that body as `(a; b)`"
                : null,
        };

    /// <summary>In a class, or in a file of declarations: a prelude, an import or a whole program.</summary>
    private static Diagnostic? AmongDeclarations(Mismatch at) => (at.Expected, at.Found.Kind) switch
    {
        (MemberOrEnd, Function) => at.Plain() with { Help = "the functions of a class are declared with `method`" },
        (MemberOrEnd, Identifier) when at[1].Kind == Colon =>
            at.Plain() with { Help = "an attribute is declared as a variable is: `var name: type := value`" },
        (DeclarationOrIn or DeclarationOrEnd, Identifier)
            when (at.Found.Text, at[1].Kind) is ("import", StringLiteral) or ("primitive" or "class", Identifier) =>
            at.Plain() with { Help = $"`{at.Found.Text}` belongs to EPITA's Tiger, which is `--dialect=epita`" },
        (DeclarationOrEnd, _) => at.Plain() with
        {
            Help = "this file holds only declarations, with no `let` around them and no expression after them",
        },
        (_, LeftParen) when at[-2].Kind == New =>
            at.Error("`new` takes no arguments") with { Help = "each attribute starts with its declared value" },
        _ => null,
    };

    private static Diagnostic? PastTheEnd(Mismatch at) => !at.Expects(EndOfFile) ? null : at.Found.Kind switch
    {
        End => at.Error("this `end` has no `let`") with { Help = "an `if` or a loop needs no `end`" },
        RightParen or RightBracket or RightBrace => at.Error($"this `{at.Found.Text}` closes nothing"),
        Semicolon when at[1].Kind == EndOfFile => at.Plain() with { Help = "remove it" },
        _ => at.Plain() with { Help = "a program is one expression; several are written `(a; b)`" },
    };

    private static Diagnostic? InList(Mismatch at)
    {
        (TokenKind Open, TokenKind Close)[] brackets =
            [(LeftParen, RightParen), (LeftBracket, RightBracket), (LeftBrace, RightBrace), (Let, End)];
        if (brackets.FirstOrDefault(pair => at.Expects(pair.Close)) is not (not EndOfFile, _) pair)
            return null;
        if (StartsExpression(at.Found) && at.Expects(Semicolon))
            return Lacking(at, Semicolon);
        if (StartsExpression(at.Found) && at.Expects(Comma) && !at.StartsLine)
            return Lacking(at, Comma);
        if (at.Found.Kind == Comma && at.Expects(Semicolon))
            return at.Plain() with { Help = "the expressions of a sequence are separated by `;`" };
        var opener = at.Unclosed(pair.Close, pair.Open);
        return at.Plain() with { Notes = NoteOn(opener, $"this `{opener?.Text}` has no {pair.Close.Describe()}") };
    }

    private static Diagnostic Lacking(Mismatch at, TokenKind kind) =>
        !StartsExpression(at.Found) ? at.Plain()
        : at.StartsLine ? at.Plain() with { Notes = [new(at.Gap, $"{kind.Describe()} may be missing here")] }
        : at.Plain() with { Label = $"{kind.Describe()} may be missing before this" };

    private static ImmutableArray<Note> NoteOn(Token? token, string text) =>
        token is { Span: var span } ? [new(span, text)] : [];
}
