namespace Tiger.Backend;

/// <summary>How much room the simulators leave for static data. Their heaps start where that room ends.</summary>
internal static class Segments
{
    /// <summary>SPIM's, unless <c>-sdata</c> says otherwise.</summary>
    public const int SpimDataBytes = 128 << 10;

    /// <summary>QtSpim's and MARS's.</summary>
    public const int WindowedDataBytes = 256 << 10;

    private const int PageBytes = 4096;

    public static int WholePages(int bytes) => (bytes + PageBytes - 1) & -PageBytes;

    /// <summary>Room for the data on SPIM. It is never QtSpim's size, by which the program knows QtSpim.</summary>
    public static int RoomFor(StaticData data)
    {
        var room = WholePages(data.Size);
        return room == WindowedDataBytes ? room + PageBytes : room;
    }

    /// <summary>How many bytes after the start of the static data SPIM's heap starts.</summary>
    public static int SpimHeapStart(StaticData data) => Math.Max(SpimDataBytes, RoomFor(data));
}
