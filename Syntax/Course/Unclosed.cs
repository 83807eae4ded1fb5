namespace Tiger.Syntax.Course;

using static TokenKind;

/// <summary>Words the errors about a missing closer, and finds the opener that lacks it.</summary>
internal static class Unclosed
{
    public static Diagnostic? Explain(Mismatch at)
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
        if (at.Expected is not ("`end`" or "`endif`" or "`enddo`") || OpenBody(at) is not { } index)
            return null;
        var opener = at.Tokens.Items[index];
        return at.Plain() with
        {
            Notes = [new(opener.Span, $"this `{opener.Text}` is not closed")],
            Help = (at.Found.Kind, at[1].Kind) is (End, If or Do) ? $"{at.Expected} is one word"
                : opener.Kind == If && HasElseIf(at, index) ? "`else if` starts a new `if`, with an `endif;` of its own"
                : null,
        };
    }

    /// <summary>The innermost open body, or one within it whose closer is indented as if for an outer one.</summary>
    private static int? OpenBody(Mismatch at)
    {
        var open = new Stack<(int Opener, int? Suspect)>();
        for (var index = 0; index < at.Index; index++)
        {
            if (BlockBalance.CloserOf(at.Tokens, index) is { } closer && at.Expects(closer))
            {
                open.Push((index, null));
            }
            else if (at.Tokens.Items[index].Kind.IsKeyword() && at.Expects(at.Tokens.Items[index].Kind)
                && open.TryPop(out var inner) && open.TryPop(out var outer))
            {
                var isOutdented = Indent(at.Tokens, index) < Indent(at.Tokens, inner.Opener);
                open.Push((outer.Opener, outer.Suspect ?? (isOutdented ? inner.Suspect ?? inner.Opener : null)));
            }
        }
        return open.TryPeek(out var innermost) ? innermost.Suspect ?? innermost.Opener : null;
    }

    private static int Indent(Tokens tokens, int index)
    {
        var file = tokens.File;
        return file.Text.AsSpan(file.Line(file.LineOf(tokens.Items[index].Span)).Start).IndexOfAnyExcept(' ', '\t');
    }

    private static bool HasElseIf(Mismatch at, int start) => Enumerable.Range(start, at.Index - start)
        .Select(index => at with { Index = index })
        .Any(each => (each.Previous.Kind, each.Found.Kind) == (Else, If) && !each.StartsLine);
}
