using Tiger.Ir.Course;

namespace Tiger.Syntax.Course;

using static TokenKind;

/// <summary>Words a syntax error, by the likeliest slip behind it.</summary>
internal static class SyntaxErrors
{
    private const string Statement = "a statement";
    private const string Operand = "an expression";

    private static readonly string[] Keywords =
        ["begin", "break", "else", "end", "enddo", "endif", "function", "return", "then", "type", "var", "while"];

    public static Diagnostic Explain(Mismatch at, CourseRules rules) =>
        FromOtherLanguage(at, rules) ?? Misspelt(at) ?? Unclosed(at) ?? Misplaced(at, rules) ?? Missing(at) ?? at.Plain();

    private static Diagnostic? FromOtherLanguage(Mismatch at, CourseRules rules)
    {
        var both = at.Previous.Span.To(at.Found.Span);
        var touches = at.Index > 0 && at.Previous.Span.End == at.Found.Span.Start;
        return (at.Previous.Kind, at.Found.Kind) switch
        {
            (Slash, Slash) when touches => LexicalErrors.LineComment("//", both, Category.Syntax),
            (_, Slash) when at[1].Kind == Slash => LexicalErrors.LineComment("//", at.Found.Span.To(at[1].Span), Category.Syntax),
            (Equal, Equal) when touches => Lacks("==", "write `=` to compare"),
            (Star, Star) when touches => Lacks("**", "multiply in a loop"),
            (Ampersand, Ampersand) or (Bar, Bar) when touches => Lacks(at.Found.Text + at.Found.Text, $"write a single `{at.Found.Text}`"),
            (Colon, Equal) => at.Error("`:=` is written without a space") with { Span = both },
            (_, Equal) when at.Expects(Assign) || (at.Expects(Semicolon) && IsInVariableDeclaration(at)) =>
                at.Error("`=` compares; it does not assign") with { Help = "write `:=`" },
            (_, Assign) when at.Expects(Then) || at.Expects(Do) || at.Expects(RightParen) =>
                at.Error("`:=` assigns; it does not compare") with { Help = $"write `{Infix.Equal.Symbol(rules)}`" },
            (_, Plus or Minus or Star or Slash) when at.Expects(Assign) && (at[1].Kind == Equal || at[1].Kind == at.Found.Kind) =>
                Lacks(at.Found.Text + at[1].Text, $"write it out: `x := x {at.Found.Text} ...;`") with { Span = at.Found.Span.To(at[1].Span) },
            (Identifier, Identifier) when at.Previous.Text is "int" or "float" or "string" && !at.StartsLine && !at.Expects(Semicolon) => TypeFirst(at, -1),
            (_, Identifier or Int or FixedPt) when at.Found.Text is "int" or "float" or "fixedpt" or "string"
                && at[1].Kind == Identifier && at[2].Kind != LeftParen && !at.StartsLine == at.Expects(Semicolon) => TypeFirst(at, 0),
            _ => null,
        };

        Diagnostic Lacks(string symbol, string help) => at.Error($"{rules.Name} has no `{symbol}`") with { Span = both, Help = help };
    }

    private static Diagnostic TypeFirst(Mismatch at, int distance) => at.Error("a name comes before its type") with
    {
        Span = at[distance].Span.To(at[distance + 1].Span),
        Help = $"write `{(at[distance - 1].Kind is Var or LeftParen or Comma ? "" : "var ")}{at[distance + 1].Text} : {at[distance].Text}`",
    };

    private static bool IsInVariableDeclaration(Mismatch at) => at[-2].Kind is Colon or Of;

    /// <summary>A name that is nearly a keyword, where the keyword would have made sense.</summary>
    private static Diagnostic? Misspelt(Mismatch at)
    {
        var word = at.Expects(Assign) ? at.Previous : at.Found;
        if (word.Kind != Identifier)
            return null;
        var meant = word.Text is "endwhile" or "endfor" or "done" ? "enddo"
            : word.Text is "elif" or "elsif" or "elseif" ? "else if"
            : Spelling.Nearest(word.Text, Keywords.Concat(["if", "for", "do", "to", "in", "let"]), count: 1).FirstOrDefault();
        var fits = at.Expects(Assign) || at.Expected.Contains($"`{meant}`", StringComparison.Ordinal)
            || (at.Expected.StartsWith("a declaration", StringComparison.Ordinal) && meant is "var" or "type" or "function");
        return meant is null || !fits ? null
            : at.Error($"`{word.Text}` is not a keyword") with { Span = word.Span, Help = $"did you mean `{meant}`?" };
    }

    private static Diagnostic? Unclosed(Mismatch at)
    {
        if (at.Expects(RightParen) && at.Unclosed(RightParen, LeftParen) is { } parenthesis)
            return at.Plain() with { Notes = [new(parenthesis.Span, "to close this `(`")] };
        if (at.Expects(RightBracket) && at.Unclosed(RightBracket, LeftBracket) is { } bracket)
        {
            return at.Plain() with
            {
                Notes = [new(bracket.Span, "to close this `[`")],
                Help = at.Found.Kind == Comma ? "each dimension has brackets of its own: `a[i][j]`" : null,
            };
        }
        if (at.Expected is not ("`end`" or "`endif`" or "`enddo`") || OpenBody(at) is not { } opener)
            return null;
        return at.Plain() with
        {
            Notes = [new(opener.Token.Span, $"this `{opener.Token.Text}` is not closed")],
            Help = opener.FollowsElse ? "`else if` starts a new `if`, which needs an `endif;` of its own"
                : (at.Found.Kind, at[1].Kind) is (End, If or Do) ? $"{at.Expected} is one word"
                : null,
        };
    }

    /// <summary>The body that lacks its closer: the first that seems by its indentation to, or else the innermost.</summary>
    private static (Token Token, bool FollowsElse)? OpenBody(Mismatch at)
    {
        var items = at.Tokens.Items;
        var open = new Stack<int>();
        int? suspect = null;
        for (var index = 0; index < at.Index; index++)
        {
            if (BlockBalance.CloserOf(at.Tokens, index) is { } closer && at.Expects(closer))
                open.Push(index);
            else if (at.Expected == items[index].Describe() && open.TryPop(out var opener) && Indent(index) < Indent(opener))
                suspect ??= opener;
            if (open.Count == 0 || (open.Count == 1 && open.Peek() == index))
                suspect = null;
        }
        return open.TryPeek(out var innermost) && (suspect > innermost ? suspect.Value : innermost) is var found
            ? (items[found], items[found].Kind == If && FollowsElse(found))
            : null;

        // An `else if` takes the `endif` that was meant for the whole chain, and so leaves the first `if` open.
        bool FollowsElse(int start) => Enumerable.Range(start, at.Index - start).Any(index =>
            (items[index].Kind, items[index + 1].Kind) == (Else, If) && !new Mismatch(at.Tokens, index + 1, "").StartsLine);

        int Indent(int index)
        {
            var file = at.Tokens.File;
            return file.Text.AsSpan(file.Line(file.LineOf(items[index].Span)).Start).IndexOfAnyExcept(' ', '\t');
        }
    }

    private static Diagnostic? Misplaced(Mismatch at, CourseRules rules) => (at.Expected, at.Found.Kind) switch
    {
        (Statement, Var or TokenKind.Type or Function) => at.Error("a declaration cannot stand among statements") with
        {
            Help = rules.Shape switch
            {
                Shape.OneLet => "declare it between `let` and `in`; a function has no variables but its parameters",
                Shape.Blocks when at.Found.Kind == Function => "declare it before `void main()`",
                Shape.Blocks => "declare it at the start of a `begin ... end;` block",
                _ => "declare it in a `let ... in ... end;` statement",
            },
        },
        (Statement, Else or EndIf) => at.Error($"this {at.Found.Describe()} has no `if` to belong to"),
        (Statement, EndDo) => at.Error("this `enddo` has no `while` or `for` to close"),
        (Statement or "a declaration", Semicolon) => at.Error("this `;` ends nothing") with { Help = "remove it" },
        (Statement, Begin) => at.Plain() with { Help = $"`begin` only starts the body of a function{(rules.Shape == Shape.NestedLets ? " or of the main program" : "")}" },
        ("a declaration", Identifier) when at[1].Kind is Colon or Comma => at.Plain() with { Help = "a variable's declaration starts with `var`" },
        (Operand, Semicolon) when at.Previous.Kind == Return =>
            at.Error("`return` needs a value") with { Help = "only a function with a result type may use it" },
        ("a name", var kind) when kind.IsKeyword() && !at.StartsLine =>
            at.Error($"{at.Found.Describe()} is a keyword, so it cannot be a name") with { Help = "choose another name" },
        ("`:` and a type", Assign) => at.Plain() with { Help = $"a variable needs its type: `var {at.Previous.Text} : int := ...;`" },
        ("the end of the file", Semicolon) => at.Error("the program's last `end` takes no `;`") with { Help = "remove it" },
        ("the end of the file", _) => at.Plain() with
        {
            Notes = [new(at.Previous.Span, "the program ends here")],
            Help = "is there an `end` too many above?",
        },
        (_, >= Equal and <= GreaterOrEqual) when !rules.ChainsComparisons && FollowsComparison(at) =>
            at.Error("comparisons do not chain") with { Help = "join two with `&`: `a < b & b < c`" },
        _ => null,
    };

    private static bool FollowsComparison(Mismatch at) =>
        at.Expected != Operand && at.Tokens.Items.Take(at.Index).Reverse()
            .TakeWhile(token => token.Kind is not (Semicolon or Assign) && !token.Kind.IsKeyword())
            .Any(token => token.Kind is >= Equal and <= GreaterOrEqual);

    /// <summary>A token that is missing at the end of a line is asked for there, and not on the next.</summary>
    private static Diagnostic? Missing(Mismatch at) => at.Expected switch
    {
        "`;`" or "`then`" or "`do`" when at.StartsLine || at.Found.Kind == EndOfFile =>
            at.Error($"missing {at.Expected} after {at.Previous.Describe()}") with { Span = at.Gap, Label = $"add {at.Expected} here" },
        "`;`" when at.Found.Kind.IsKeyword() => at.Plain() with { Help = "every statement and declaration ends with `;`, even the last" },
        _ => null,
    };
}
