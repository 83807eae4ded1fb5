namespace Tiger.Ir;

/// <summary>A function's place among nested functions: the <c>level</c> of Appel's chapter 6.</summary>
internal sealed class NestingLevel
{
    /// <param name="parent">The level that declares the function; null for the main expression.</param>
    public NestingLevel(string name, NestingLevel? parent)
    {
        Name = name;
        Parent = parent;
        Depth = parent is null ? 0 : parent.Depth + 1;
        Link = new("link", Kind.Reference, SlotRegion.OffsetOfParameter(0), this);
    }

    public string Name { get; }

    public NestingLevel? Parent { get; }

    public int Depth { get; }

    /// <summary>The slot of the static link, which is the address of the parent's frame. Main has none.</summary>
    public SlotRegion Link { get; }
}

/// <summary>One word in every frame of one function. The base of an access is the address of one such frame.</summary>
/// <remarks>Parameters lie from that address up, and local variables below it.</remarks>
internal sealed class SlotRegion(string name, Kind kind, int offset, NestingLevel owner) : Region(name, kind, offset)
{
    private const int WordBytes = 4;

    public NestingLevel Owner => owner;

    public bool IsLink => this == owner.Link;

    public static int OffsetOfParameter(int position) => WordBytes * position;

    public static int OffsetOfLocal(int position) => -WordBytes * (position + 1);
}
