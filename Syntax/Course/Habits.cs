using Tiger.Ir.Course;

namespace Tiger.Syntax.Course;

using static TokenKind;

/// <summary>Words the syntax errors that come from the habits of other languages.</summary>
internal static class Habits
{
    public static Diagnostic? Explain(Mismatch at, CourseRules rules)
    {
        var both = at.Previous.Span.To(at.Found.Span);
        var touches = at.Index > 0 && at.Previous.Span.End == at.Found.Span.Start;
        var (symbol, withNext) = (at.Found.Text, at.Found.Span.To(at[1].Span));
        return (at.Previous.Kind, at.Found.Kind) switch
        {
            (Slash, Slash) when touches => LexicalErrors.LineComment("//", both, Category.Syntax),
            (_, Slash) when at[1].Kind == Slash => LexicalErrors.LineComment("//", withNext, Category.Syntax),
            (Equal, Equal) when touches => Lacks("==", both, "write `=` to compare"),
            (Less, Greater) when touches => Lacks("<>", both, "write `!=`"),
            (IntLiteral, IntLiteral or TokenKind.RealLiteral) when touches =>
                LexicalErrors.LeadingZero(both) with { Category = Category.Syntax },
            (Star, Star) when touches => Lacks("**", both, "multiply in a loop"),
            (Ampersand, Ampersand) or (Bar, Bar) when touches =>
                Lacks(symbol + symbol, both, $"write a single `{symbol}`"),
            (_, Colon) when at[1].Kind == Equal => new(Category.Syntax, withNext, "`:=` is written without a space"),
            (_, Equal) when at.Expects(Assign) || (at.Expects(Semicolon) && at[-2].Kind is Colon or Of) =>
                at.Error(rules.Has("<>") ? "`=` compares; it does not assign" : "`=` does not assign")
                    .Advising("write `:=`"),
            (_, Equal) when !rules.Has("<>") && EndsOperand(at.Previous) =>
                at.Error("`=` only defines a type").Advising("write `==` to compare"),
            (_, Assign) when at.Expects(Then) || at.Expects(Do) || at.Expects(RightParen) =>
                at.Error("`:=` assigns; it does not compare").Advising($"write `{Infix.Equal.Symbol(rules)}`"),
            (_, Plus or Minus) when at.Expects(Assign) && at[1].Kind == at.Found.Kind =>
                Lacks(symbol + symbol, withNext, $"write `{Target(at)} := {Target(at)} {symbol} 1`"),
            (_, Plus or Minus or Star or Slash) when at.Expects(Assign) && at[1].Kind is Equal or Assign =>
                Lacks(symbol + at[1].Text, withNext, $"write `{Target(at)} := {Target(at)} {symbol} ...`"),
            (_, Identifier) when IsScalar(at.Previous) && !at.StartsLine && !at.Expects(Semicolon)
                && !at.Expects(Function) && !at.Expects(Begin) => TypeFirst(at, -1),
            _ when IsScalar(at.Found) && at[1].Kind == Identifier && at[2].Kind != LeftParen => TypeFirst(at, 0),
            _ => null,
        };

        Diagnostic Lacks(string written, Span span, string help) =>
            new(Category.Syntax, span, $"{rules.Name} has no `{written}`") { Help = help };
    }

    /// <summary>An error between the <c>*/</c> that ended a comment and the one that was meant to.</summary>
    public static Diagnostic? NestedComment(Mismatch at)
    {
        var (items, text) = (at.Tokens.Items, at.Tokens.File.Text);
        var end = text.AsSpan(0, at.Found.Span.Start).LastIndexOf("*/");
        var next = text.IndexOf("*/", Math.Max(0, at.Found.Span.Start - 1), StringComparison.Ordinal);
        var isStray = next >= 0 && items.Skip(Math.Max(0, at.Index - 1)).Any(token => token.Span.Start == next);
        var gap = items.Take(at.Index).LastOrDefault(token => token.Span.End <= end).Span.End;
        var isJustAfter = at.Index == 0 || at.Previous.Span.End <= end;
        return end < 0 || !(isStray || isJustAfter) || text.AsSpan(gap..end).Count("/*") < 2 ? null
            : at.Plain().Advising("comments do not nest: the first `*/` ends a comment") with
            {
                Notes = [new(new(end, end + 2), "the comment ends here")],
            };
    }

    private static bool EndsOperand(Token token) =>
        token.Kind is Identifier or IntLiteral or TokenKind.RealLiteral or RightParen or RightBracket;

    private static bool IsScalar(Token token) =>
        token is { Kind: not StringLiteral, Text: "int" or "float" or "fixedpt" or "string" };

    private static string Target(Mismatch at) => at.Previous.Kind == Identifier ? at.Previous.Text : "x";

    private static Diagnostic TypeFirst(Mismatch at, int distance)
    {
        var (type, name) = (at[distance], at[distance + 1]);
        var keyword = at[distance - 1].Kind is Var or Static or LeftParen or Comma ? "" : "var ";
        return new(Category.Syntax, type.Span.To(name.Span), "a name comes before its type")
        {
            Help = $"write `{keyword}{name.Text} : {type.Text}`",
        };
    }
}
