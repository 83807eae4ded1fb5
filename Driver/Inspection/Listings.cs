namespace Tiger.Driver;

internal static class Listings
{
    public static IReadOnlyList<ListingLine> Lines(this Il program)
    {
        var listing = new Listing();
        program.Print(listing);
        return listing.Lines;
    }
}
