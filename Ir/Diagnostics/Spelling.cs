using F23.StringSimilarity;

namespace Tiger.Ir;

/// <summary>Finds what a misspelt name may have meant.</summary>
internal static class Spelling
{
    private const int LongestName = 80;

    /// <summary>Up to <paramref name="count"/> candidates that are a slip or two away, the nearest first.</summary>
    public static ImmutableArray<string> Nearest(string name, IEnumerable<string> candidates, int count = 3)
    {
        if (name.Length > LongestName)
            return [];
        var allowed = (name.Length + 1) / 3;
        var metric = new OptimalStringAlignment();
        return
        [
            .. candidates
                .Where(each => each != name && Math.Abs(each.Length - name.Length) <= allowed)
                .Distinct()
                .Select(each => (Name: each, Slips: metric.Distance(each.ToUpperInvariant(), name.ToUpperInvariant())))
                .Where(each => each.Slips <= allowed)
                .OrderBy(each => each.Slips)
                .ThenBy(each => each.Name, StringComparer.Ordinal)
                .Take(count)
                .Select(each => each.Name),
        ];
    }

    /// <summary>"did you mean `x`?", or null when nothing is near.</summary>
    public static string? Suggest(string name, IEnumerable<string> candidates) =>
        Nearest(name, candidates, count: 1) is [var nearest] ? $"did you mean `{nearest}`?" : null;
}
