using DiffPlex;

namespace Tiger.Driver;

/// <summary>Lines of an old listing that gave way to lines of a new one. Either count may be 0.</summary>
internal readonly record struct Edit(int OldStart, int OldCount, int NewStart, int NewCount)
{
    public int OldEnd => OldStart + OldCount;

    public int NewEnd => NewStart + NewCount;
}

/// <summary>Compares two listings. A line that has only been renumbered or indented has not changed.</summary>
/// <remarks>
/// A diff takes time in the square of the number of changed lines. So each function is compared only with itself,
/// and a stretch of more than <see cref="LongestCompared"/> lines is taken as replaced whole.
/// </remarks>
internal static class LineDiff
{
    private const int LongestCompared = 8000;

    public static List<Edit> Between(IReadOnlyList<ListingLine> before, IReadOnlyList<ListingLine> after)
    {
        var (oldParts, newParts) = (before.FunctionStarts(), after.FunctionStarts());
        var (oldLines, newLines) = (Texts(before), Texts(after));
        List<Edit> edits = [];
        var (oldPart, newPart) = (0, 0);
        var moved = Diff(Names(before, oldParts), Names(after, newParts));
        foreach (var gap in moved.Append(new(oldParts.Count - 1, 0, newParts.Count - 1, 0)))
        {
            while (oldPart < gap.OldStart)
                Compare(oldParts[oldPart], oldParts[++oldPart], newParts[newPart], newParts[++newPart]);
            (oldPart, newPart) = (gap.OldEnd, gap.NewEnd);
            Compare(oldParts[gap.OldStart], oldParts[oldPart], newParts[gap.NewStart], newParts[newPart]);
        }
        return edits;

        void Compare(int oldStart, int oldEnd, int newStart, int newEnd) => edits.AddRange(
            DiffOfFunction(oldLines[oldStart..oldEnd], newLines[newStart..newEnd]).Select(
                edit => edit with { OldStart = oldStart + edit.OldStart, NewStart = newStart + edit.NewStart }));
    }

    private static string[] Names(IReadOnlyList<ListingLine> lines, List<int> parts) =>
        [.. parts.SkipLast(1).Select(start => lines[start].Function ?? "")];

    private static string[] Texts(IReadOnlyList<ListingLine> lines) => [.. lines.Select(line => line.Text.TrimStart())];

    private static IEnumerable<Edit> DiffOfFunction(string[] before, string[] after)
    {
        if (before.AsSpan().SequenceEqual(after))
            return [];
        var rough = Diff(Array.ConvertAll(before, Renumbering.Blur), Array.ConvertAll(after, Renumbering.Blur));
        var alike = Kept(rough, before.Length).Select(pair => (before[pair.Old], after[pair.New]));
        return Diff(Array.ConvertAll(before, new Renumbering(alike).Apply), after);
    }

    /// <summary>The old and the new place of each line that no edit touches.</summary>
    private static IEnumerable<(int Old, int New)> Kept(IEnumerable<Edit> edits, int oldLength)
    {
        var (old, @new) = (0, 0);
        foreach (var edit in edits.Append(new(oldLength, 0, 0, 0)))
        {
            while (old < edit.OldStart)
                yield return (old++, @new++);
            (old, @new) = (edit.OldEnd, edit.NewEnd);
        }
    }

    private static IEnumerable<Edit> Diff(string[] before, string[] after)
    {
        var head = before.AsSpan().CommonPrefixLength(after);
        var (oldEnd, newEnd) = (before.Length, after.Length);
        while (oldEnd > head && newEnd > head && before[oldEnd - 1] == after[newEnd - 1])
            (oldEnd, newEnd) = (oldEnd - 1, newEnd - 1);
        var whole = new Edit(head, oldEnd - head, head, newEnd - head);
        if (whole.OldCount == 0 || whole.NewCount == 0 || whole.OldCount + whole.NewCount > LongestCompared)
            return whole.OldCount + whole.NewCount == 0 ? [] : [whole];
        var chunks = new ReadyChunks(before[head..oldEnd], after[head..newEnd]);
        var diff = Differ.Instance.CreateDiffs(ReadyChunks.Before, ReadyChunks.After, false, false, chunks);
        return diff.DiffBlocks.Select(block =>
            new Edit(head + block.DeleteStartA, block.DeleteCountA, head + block.InsertStartB, block.InsertCountB));
    }

    /// <summary>Hands DiffPlex lines that are split already.</summary>
    private sealed class ReadyChunks(string[] before, string[] after) : IChunker
    {
        public const string Before = nameof(Before);
        public const string After = nameof(After);

        public IReadOnlyList<string> Chunk(string text) => text == Before ? before : after;
    }
}
