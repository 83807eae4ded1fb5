namespace Tiger.Ir;

/// <summary>What an allocation tells the garbage collector about its object, which has no header.</summary>
/// <param name="FirstReference">The offset of the first word that may hold a reference.</param>
/// <param name="ReferencesEnd">The offset after the last, which may lie past the object's end; 0 for none.</param>
/// <param name="IsZeroed">Whether the program relies on the words that it does not set being zero.</param>
internal readonly record struct Contents(int FirstReference, int ReferencesEnd, bool IsZeroed)
{
    private const int UnknownIntegers = -1, MaskedWords = 31;

    /// <summary>What is right for any object.</summary>
    public static Contents Unknown => new(0, int.MaxValue, IsZeroed: true) { Integers = UnknownIntegers };

    public static Contents OfString => new(0, 0, IsZeroed: false);

    /// <summary>
    /// A bit for each word from the first reference on, set if it is no reference and so must never be updated. It is
    /// -1 if that is not known, and then the collector moves nothing.
    /// </summary>
    public int Integers { get; init; }

    public static Contents OfArray(Kind elements, bool isZeroed) =>
        elements == Kind.Reference ? new(sizeof(int), int.MaxValue, isZeroed) : new(0, 0, isZeroed);

    /// <summary>For a record whose fields are all set before anything else is allocated.</summary>
    public static Contents OfRecord(IEnumerable<FieldRegion> fields)
    {
        var offsets = fields.Where(field => field.Kind == Kind.Reference).Select(field => field.Offset).ToList();
        if (offsets.Count == 0)
            return new(0, 0, IsZeroed: false);
        var (first, end) = (offsets.Min(), offsets.Max() + sizeof(int));
        var references = offsets.Select(offset => (offset - first) / sizeof(int));
        var integers = Enumerable.Range(0, (end - first) / sizeof(int)).Except(references).ToList();
        var mask = integers.TrueForAll(word => word < MaskedWords) ? integers.Sum(word => 1 << word) : UnknownIntegers;
        return new(first, end, IsZeroed: false) { Integers = mask };
    }
}

/// <summary>What is known of one place in the program that allocates.</summary>
internal sealed record AllocationSite(Contents Contents)
{
    public static AllocationSite Unknown { get; } = new(Contents.Unknown);

    /// <summary>Whether the program keeps its objects for reuse, so that none is ever garbage.</summary>
    public bool IsPooled { get; init; }

    /// <summary>Whether it allocates from a collected heap. If one site of a program does, all do.</summary>
    public bool IsCollected { get; init; }
}

/// <summary>When a program gets a garbage collector, and how often that runs.</summary>
public enum CollectorMode
{
    /// <summary>Unless its allocation is bounded. It collects when the heap is full.</summary>
    AsNeeded,

    /// <summary>Never, as with <c>--no-gc</c>.</summary>
    Off,

    /// <summary>As with <c>--gc-stress</c>: it collects at every allocation, and poisons what it frees.</summary>
    Stress,
}
