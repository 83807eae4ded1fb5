using Tiger.Backend;

namespace Tiger.Driver;

/// <summary>The reports of <c>--stats</c> and <c>--profile</c>.</summary>
internal static class ProfileReport
{
    private const int MostRows = 20, LongestExcerpt = 70;

    public static string Stats(IProfile profile) =>
        Counts(profile) + (profile is Profile compiled ? HeapStats(compiled.Heap) : "");

    /// <summary>The statistics that anyone's assembly has.</summary>
    public static string Counts(IProfile profile) =>
        $"instructions: {profile.Instructions}\nloads: {profile.Loads}\nstores: {profile.Stores}\n";

    /// <summary>Inlined code counts for the function it now stands in, and for the line it came from.</summary>
    public static string Hottest(IProfile profile, SourceFile source) =>
        Table(profile, "function", entry => entry.Function, function => function) + "\n"
        + Table(profile, "line", entry => LineOf(entry.Span, source.Map), line => Describe(line, source.Map))
        + CollectorsShare(profile);

    private static string HeapStats(HeapUse heap) =>
        $"collections: {heap.Collections}\nbytes allocated: {heap.BytesAllocated}\n"
        + $"peak live bytes: {heap.PeakLiveBytes}\n";

    private static string CollectorsShare(IProfile profile)
    {
        var count = profile.Tallies.Where(entry => CollectorCode.Owns(entry.Function)).Sum(entry => entry.Count);
        var share = 100.0 * count / profile.Instructions;
        return count == 0 ? "" : $"\nthe garbage collector: {count} instructions, {share:F1}%\n";
    }

    private static string Table<T>(IProfile profile, string title, Func<Tally, T> keyOf, Func<T, string> describe)
        where T : notnull
    {
        var total = profile.Instructions;
        var groups = profile.Tallies
            .Where(entry => entry.Count > 0)
            .AggregateBy(keyOf, 0L, (sum, entry) => sum + entry.Count)
            .OrderByDescending(group => group.Value)
            .ToList();
        List<string[]> rows = [["instructions", "share", title]];
        rows.AddRange(groups.Take(MostRows).Select(group => Row(group.Value, describe(group.Key))));
        if (groups.Count > MostRows)
            rows.Add(Row(groups.Skip(MostRows).Sum(group => group.Value), $"({groups.Count - MostRows} more)"));
        return Columns.Align(rows, 0, 1);

        string[] Row(long count, string name) => [$"{count}", $"{100.0 * count / total:F1}%", name];
    }

    private static Span LineOf(Span span, SourceMap map) =>
        span.IsNone ? Span.None : map.FileOf(span).Line(map.FileOf(span).LineOf(span));

    private static string Describe(Span line, SourceMap map)
    {
        if (line.IsNone)
            return "(the library, and code of no one line)";
        var text = map.LineText(line).Trim().ToString();
        var excerpt = text.Length <= LongestExcerpt ? text : $"{text[..LongestExcerpt]}...";
        return Cells.Printable($"{map.LineLabel(line)}: {excerpt}");
    }
}
