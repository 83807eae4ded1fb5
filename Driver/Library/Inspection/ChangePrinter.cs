using System.Text;

namespace Tiger.Driver;

/// <summary>Prints the unified diffs of <c>--print-changed</c>.</summary>
internal sealed class ChangePrinter(SourceFile source, Action<string> print)
{
    private const int Context = 3;

    private (string Name, IReadOnlyList<ListingLine> Lines) last = ("source", new SourceText(source).Lines());

    public void See(Snapshot snapshot)
    {
        var lines = snapshot.Program.Lines();
        if (LineDiff.Between(last.Lines, lines) is not [_, ..] edits)
            return;
        var text = new StringBuilder($"--- {last.Name}\n+++ {snapshot.Step.Name}\n");
        var first = 0;
        for (var next = 1; next <= edits.Count; next++)
        {
            if (next < edits.Count && edits[next].OldStart - edits[next - 1].OldEnd <= 2 * Context)
                continue;
            AppendHunk(text, edits[first..next], last.Lines, lines);
            first = next;
        }
        print(text.ToString());
        last = (snapshot.Step.Name, lines);
    }

    private static void AppendHunk(
        StringBuilder text, List<Edit> edits, IReadOnlyList<ListingLine> before, IReadOnlyList<ListingLine> after)
    {
        var (first, final) = (edits[0], edits[^1]);
        var (above, below) = (Math.Min(Context, first.OldStart), Math.Min(Context, before.Count - final.OldEnd));
        var function = first.OldCount > 0 ? before[first.OldStart].Function : after[first.NewStart].Function;
        var header = $"@@ -{Range(first.OldStart, final.OldEnd)} +{Range(first.NewStart, final.NewEnd)} @@ {function}";
        text.Append(header.TrimEnd()).Append('\n');
        var shown = first.NewStart - above;
        foreach (var edit in edits)
        {
            Append(' ', after, shown, edit.NewStart);
            Append('-', before, edit.OldStart, edit.OldEnd);
            Append('+', after, edit.NewStart, edit.NewEnd);
            shown = edit.NewEnd;
        }
        Append(' ', after, shown, shown + below);

        string Range(int start, int end) => $"{start - above + 1},{end - start + above + below}";

        void Append(char mark, IReadOnlyList<ListingLine> lines, int start, int end)
        {
            for (var at = start; at < end; at++)
                text.Append(mark).Append(lines[at].Text).Append('\n');
        }
    }
}
