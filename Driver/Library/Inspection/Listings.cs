namespace Tiger.Driver;

internal static class Listings
{
    public static IReadOnlyList<ListingLine> Lines(this Il program)
    {
        var listing = new Listing();
        program.Print(listing);
        return listing.Lines;
    }

    /// <summary>Where each run of one function's lines starts, and then where the last ends.</summary>
    public static List<int> FunctionStarts(this IReadOnlyList<ListingLine> lines) =>
    [
        .. Enumerable.Range(0, lines.Count).Where(at => at == 0 || lines[at].Function != lines[at - 1].Function),
        lines.Count,
    ];
}
