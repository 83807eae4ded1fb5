namespace Tiger.Backend;

/// <summary>Lays out the size classes of a program, in the form that <c>collector.tig</c> expects.</summary>
/// <remarks>
/// A table has a column for each size, and a row for each field of a class. Objects of variable size have a whole table
/// for each kind of contents, so that a class is found by adding the size. Those of one size need only one column, and
/// share tables.
/// </remarks>
internal sealed class SizeClasses
{
    /// <summary>A free cell holds two words. Anything over the largest is a large object, and has no class.</summary>
    public const int SmallestCell = 8, LargestCell = 256;

    private const int ColumnBytes = 4, RowBytes = LargestCell + ColumnBytes, Rows = 4, TableBytes = Rows * RowBytes;

    /// <summary>For each request, the offset in <see cref="Tables"/> to which its size is added.</summary>
    private readonly Dictionary<Request, int> offsets = [];

    public SizeClasses(IEnumerable<Request> requests, DataBuilder data)
    {
        var distinct = requests.Distinct().ToList();
        var end = 0;
        foreach (var request in distinct.Where(request => request.Bytes is null))
        {
            offsets[request] = end;
            end += TableBytes;
        }
        foreach (var row in distinct.Where(request => request.Bytes <= LargestCell).Chunk(RowBytes / ColumnBytes))
        {
            foreach (var (column, request) in row.Index())
                offsets[request] = end + (column * ColumnBytes) - CellBytes(request);
            end += TableBytes;
        }
        Tables = data.Scratch("gc.classes", Math.Max(end, ColumnBytes));

        // Without $k1 to spare, a value goes through $k0, in which a wide offset would be built too.
        var isWithinReach = Ops.FitsSigned(Tables.Offset + end);
        Pinned = isWithinReach ? distinct.Find(request => request.IsPinned) : null;
    }

    public Datum Tables { get; }

    /// <summary>The request whose class has its limit in $k1, if one does.</summary>
    public Request? Pinned { get; }

    /// <summary>The size of the cell for a request of constant size; 0 for any other.</summary>
    public static int CellBytes(Request request) => request.Bytes is { } bytes ? Math.Max(bytes, SmallestCell) : 0;

    /// <summary>Where in <see cref="Tables"/> the request's class would be if its size were 0.</summary>
    public int OffsetOf(Request request) => offsets.GetValueOrDefault(request);

    /// <summary>From $gp to the class's next free cell. A size that is no constant is still to be added.</summary>
    public int NextOf(Request request) => Tables.Offset + OffsetOf(request) + CellBytes(request);

    public int LimitOf(Request request) => NextOf(request) + RowBytes;
}
