using Tiger.Ir.Course;

namespace Tiger.Syntax.Course;

using static TokenKind;

/// <summary>Words a syntax error, by the likeliest slip behind it.</summary>
internal static class SyntaxErrors
{
    private const string Statement = "a statement";
    private const string Operand = "an expression";

    public static Diagnostic Explain(Mismatch at, CourseRules rules) =>
        Habits.NestedComment(at) ?? Habits.Explain(at, rules) ?? Misspelt(at) ?? Misplaced(at, rules)
        ?? Unclosed.Explain(at) ?? Missing(at) ?? at.Plain();

    public static Diagnostic Advising(this Diagnostic error, string help) => error with { Help = help };

    private static bool ExpectsDeclaration(this Mismatch at) =>
        at.Expected.StartsWith("a declaration", StringComparison.Ordinal);

    /// <summary>A name that is nearly a keyword, where the keyword would have made sense.</summary>
    private static Diagnostic? Misspelt(Mismatch at)
    {
        var startsStatement = at.Expects(Assign) && at[-2].Kind != For;
        var word = startsStatement ? at.Previous : at.Found;
        var wanted = at.Expected.Split('`').Where((_, position) => position % 2 == 1);
        string[] candidates = startsStatement
            ? ["begin", "break", "else", "end", "enddo", "endif", "for", "if", "let", "return", "while"]
            : [.. wanted, .. at.ExpectsDeclaration() ? DeclarationWords : []];
        var meant = word.Kind != Identifier ? null : word.Text switch
        {
            "endwhile" or "endfor" or "done" when candidates.Contains("enddo") => "enddo",
            "elif" or "elsif" or "elseif" when startsStatement => "else if",
            _ when word.Text.Length > 1 => Spelling.Nearest(word.Text, candidates, count: 1).FirstOrDefault(),
            _ => null,
        };
        var error = new Diagnostic(Category.Syntax, word.Span, $"`{word.Text}` is not a keyword");
        return meant is null ? null : error.Advising($"did you mean `{meant}`?");
    }

    private static string[] DeclarationWords => ["type", "var", "function"];

    private static Diagnostic? Misplaced(Mismatch at, CourseRules rules) => (at.Expected, at.Found.Kind) switch
    {
        (Statement, Var or Static or TokenKind.Type or Function) =>
            at.Error("a declaration cannot stand among statements").Advising(rules.Shape switch
            {
                Shape.OneLet => "declare it between `let` and `in`; a function has no variables but its parameters",
                Shape.Blocks when at.Found.Kind == Function => "declare it before `void main()`",
                Shape.Blocks => "declare it at the start of a `begin ... end;` block",
                Shape.Functions when at.Found.Kind == Function => "declare it before this function, not within it",
                Shape.Functions => "declare it in a `let ... begin ... end` statement",
                _ => "declare it in a `let ... in ... end;` statement",
            }),
        (Statement, Else or EndIf) => at.Error($"this {at.Found.Describe()} has no `if` to belong to"),
        (Statement, EndDo) => at.Error("this `enddo` has no `while` or `for` to close"),
        (Statement, End) => at.Error("this `end` has no `begin` or `let` to close"),
        (Statement, Begin) => at.Plain().Advising("no `begin` is needed here"),
        ("a function or `end`", Var or Static or TokenKind.Type) =>
            at.Plain().Advising("declare it between the program's `let` and `begin`"),
        (_, Semicolon) when at.Expected is Statement or "a function or `end`" || at.ExpectsDeclaration() =>
            at.Error("this `;` ends nothing").Advising("remove it"),
        (_, Identifier) when at.ExpectsDeclaration() && at[1].Kind is Colon or Comma =>
            at.Plain().Advising("a variable's declaration starts with `var`"),
        (Operand, Semicolon) when at.Previous.Kind == Return =>
            at.Error("`return` needs a value").Advising("only a function with a result type may use it"),
        ("a name", var kind) when kind.IsKeyword() && !at.StartsLine =>
            at.Error($"{at.Found.Describe()} is a keyword, so it cannot be a name").Advising("choose another name"),
        ("`:` and a type", Assign) =>
            at.Plain().Advising($"a variable needs its type: `var {at.Previous.Text} : int := ...;`"),
        ("`:` and a type", Identifier) when at[1].Kind is Colon or Comma =>
            at.Plain().Advising("put `,` between names"),
        ("`=`", Assign) => at.Plain().Advising("a type is declared with `=`, and only a variable with `:=`"),
        ("the end of the file", Semicolon) => at.Error("the program's last `end` takes no `;`").Advising("remove it"),
        ("the end of the file", _) => at.Plain().Advising("is there an `end` too many above?") with
        {
            Notes = [new(at.Previous.Span, "the program ends here")],
        },
        (not Operand, >= Equal and <= GreaterOrEqual) when !rules.ChainsComparisons && FollowsComparison(at) =>
            at.Error("comparisons do not chain").Advising("join two with `&`: `a < b & b < c`"),
        _ => null,
    };

    private static bool FollowsComparison(Mismatch at) => Enumerable.Range(1, at.Index)
        .Select(distance => at[-distance].Kind)
        .TakeWhile(kind => kind is not (Semicolon or Assign) && !kind.IsKeyword())
        .Any(kind => kind is >= Equal and <= GreaterOrEqual);

    /// <summary>A token that is missing at the end of a line is asked for there, and not on the next.</summary>
    private static Diagnostic? Missing(Mismatch at) => at.Expected switch
    {
        "`;`" or "`then`" or "`do`" when at.StartsLine || at.Found.Kind == EndOfFile =>
            new(Category.Syntax, at.Gap, $"missing {at.Expected} after {at.Previous.Describe()}")
            {
                Label = $"add {at.Expected} here",
            },
        "`;`" when at.Found.Kind.IsKeyword() =>
            at.Plain().Advising("every statement and declaration ends with `;`, even the last"),
        "`begin`" => at.Plain().Advising("add `begin` before it"),
        "a declaration or `in`" => at.Plain().Advising("`in` stands between the declarations and the statements"),
        _ => null,
    };
}
