namespace Tiger.Ir;

/// <summary>An alias class: a store to one region never changes what a load from another one reads.</summary>
/// <remarks>An access lies at <c>base + index * Stride + Offset</c>. Regions are compared by identity.</remarks>
public abstract class Region
{
    private protected Region(string name, Kind kind, int offset, int stride = 0) =>
        (Name, Kind, Offset, Stride) = (name, kind, offset, stride);

    public string Name { get; }

    /// <summary>The kind of the values that it holds.</summary>
    public Kind Kind { get; }

    internal int Offset { get; }

    internal int Stride { get; }

    /// <summary>Whether it is written only while its object is being made, so that a load stays true.</summary>
    internal virtual bool IsImmutable => false;
}

/// <summary>One field of one record type. A record is its fields, a word each.</summary>
internal sealed class FieldRegion(string name, Kind kind, int position) : Region(name, kind, 4 * position)
{
    /// <summary>
    /// Whether it is a field of a variant record: a reference that is not nil may still point to a shorter record,
    /// or to one with another field in its place. So a load of it must stay behind the tests that lead to it.
    /// </summary>
    public bool IsVariant { get; init; }
}

/// <summary>The elements of one array type. An array is its length, then a word for each element.</summary>
internal sealed class ElementRegion : Region
{
    /// <summary>Arrays are shorter than this, so that a size in bytes never wraps.</summary>
    public const int LengthLimit = 1 << 28;

    public ElementRegion(string name, Kind kind, bool canBeNil = false)
        : base(name, kind, offset: 4, stride: 4) => Length = new(canBeNil);

    private ElementRegion(ElementRegion whole)
        : base(whole.Name, whole.Kind, whole.Offset, whole.Stride) => Length = whole.Length;

    public LengthRegion Length { get; }

    /// <summary>1, unless it was made by <see cref="Part"/>.</summary>
    public int PartNumber { get; private init; } = 1;

    /// <summary>A region for some of these arrays, which are known to be apart from the rest.</summary>
    public ElementRegion Part(int number) => new(this) { PartNumber = number };
}

/// <summary>The length of a string, or of the arrays of one type.</summary>
/// <param name="canBeNil">Whether the object may be nil, so that its length cannot be read ahead of a check.</param>
internal sealed class LengthRegion(bool canBeNil) : Region("length", Kind.Int, offset: 0)
{
    public static LengthRegion OfStrings { get; } = new(canBeNil: false);

    public bool CanBeNil => canBeNil;

    internal override bool IsImmutable => true;
}

/// <summary>The bytes of strings. A string is its length, its bytes, and at least one byte of padding.</summary>
/// <remarks>
/// Strings of no bytes or one byte are shared, so each is equal only to itself, and the empty string is followed
/// by a zero byte.
/// </remarks>
internal sealed class StringRegion : Region
{
    private StringRegion(string name)
        : base(name, Kind.Int, offset: 4, stride: 1)
    {
    }

    /// <summary>One unsigned byte.</summary>
    public static StringRegion Byte { get; } = new("byte");

    /// <summary>Four bytes at any address, aligned or not, for copying.</summary>
    public static StringRegion Word { get; } = new("word");

    /// <summary>Four bytes at a multiple of four.</summary>
    public static StringRegion AlignedWord { get; } = new("aligned");

    internal override bool IsImmutable => true;
}

/// <summary>A word of static storage, which starts as zero. Its base is always nil.</summary>
internal sealed class Global(string name, Kind kind) : Region(name, kind, offset: 0)
{
    /// <summary>Whether it stands for a variable, which is always given its value before it can be used.</summary>
    public bool IsVariable { get; init; }
}
