using System.Runtime.InteropServices;

namespace Tiger.Ir;

/// <summary>The memory of the core and quad interpreters, laid out as on the machine. Every value is a word.</summary>
/// <remarks>
/// Addresses have 32 bits and wrap, and an access outside what has been allocated is an error. A pass that is wrong
/// about where an address lies therefore fails here as it would on the machine.
/// </remarks>
internal sealed class Heap(Host host)
{
    /// <summary>The address of the first object, which is where SPIM's heap starts.</summary>
    public const int Start = 0x1002_0000;

    /// <summary>An address that is not nil, and at which there is no object.</summary>
    private const int Nowhere = Start / 2;

    private readonly Dictionary<Region, int> globals = [];
    private readonly Dictionary<string, int> literals = [];
    private byte[] bytes = new byte[1024];
    private int used;

    public OpenFrames Frames { get; } = new();

    public int Allocate(int size, Span span)
    {
        if ((uint)size > Host.HeapLimit - used)
            throw host.OutOfHeap(span);
        var address = Start + used;
        used += (size + 3) & ~3;

        // The slack is for a copy by words, which reads a little past its string.
        if (used + 4 > bytes.Length)
            Array.Resize(ref bytes, Math.Max(used + 4, (int)Math.Min(2L * bytes.Length, Host.HeapLimit)));
        return address;
    }

    public int ValueOf(Constant constant) => constant switch
    {
        Integer integer => integer.Value,
        Real real => real.Bits,
        Text text => Literal(text.Bytes),
        _ => 0,
    };

    public int Convert(Conversion conversion, int value) => conversion switch
    {
        Conversion.ToReal => Operators.Bits(value),

        // The machine indexes a table, and so gives an address outside it for a number that is no byte.
        Conversion.ToCharacter => value is >= 0 and <= byte.MaxValue ? Literal(((char)value).ToString()) : Nowhere,
    };

    public int Load(Region region, int address, int index, Span span) =>
        region is Global ? globals.GetValueOrDefault(region)
        : region is SlotRegion ? LoadSlot(region, address, span)
        : region == StringRegion.Byte ? At(region, address, index, 1, span)[0]
        : MemoryMarshal.Read<int>(At(region, address, index, 4, span));

    public void Store(Region region, int address, int index, int value, Span span)
    {
        if (region is Global)
            globals[region] = value;
        else if (region is SlotRegion)
            FrameAt(address, span)[region] = value;
        else if (region == StringRegion.Byte)
            At(region, address, index, 1, span)[0] = (byte)value;
        else
            MemoryMarshal.Write(At(region, address, index, 4, span), value);
    }

    public ReadOnlySpan<byte> BytesOf(int text, Span span) =>
        At(StringRegion.Byte, text, 0, Load(LengthRegion.OfStrings, text, 0, span), span);

    /// <summary>A string of these bytes: a shared one if it is short enough, or else a new one.</summary>
    public int StringOf(ReadOnlySpan<byte> content, Span span) => content.Length <= 1
        ? Literal(System.Text.Encoding.Latin1.GetString(content))
        : NewString(content, span);

    private Dictionary<Region, int> FrameAt(int address, Span span) => Frames.At(address) ?? throw NotOwned(span);

    private int LoadSlot(Region slot, int frame, Span span) =>
        FrameAt(frame, span).TryGetValue(slot, out var value) ? value : throw NotOwned(span);

    private StopException NotOwned(Span span) => host.Fail(span, "the program used memory that it does not own");

    private int Literal(string content)
    {
        if (!literals.TryGetValue(content, out var address))
            literals[content] = address = NewString(System.Text.Encoding.Latin1.GetBytes(content), Span.None);
        return address;
    }

    private int NewString(ReadOnlySpan<byte> content, Span span)
    {
        var text = Allocate(4 + Math.Max(content.Length, 1), span);
        Store(LengthRegion.OfStrings, text, 0, content.Length, span);
        content.CopyTo(At(StringRegion.Byte, text, 0, content.Length, span));
        return text;
    }

    private Span<byte> At(Region region, int address, int index, int size, Span span)
    {
        var start = address + (index * region.Stride) + region.Offset - Start;
        var isAllocated = start >= 0 && size >= 0 && (long)start + size <= used + Overrun(region);
        var isAligned = region == StringRegion.Byte || region == StringRegion.Word || start % 4 == 0;
        return isAllocated && isAligned ? bytes.AsSpan(start, size) : throw NotOwned(span);
    }

    /// <summary>How far past the last object an access may reach: a copy by words may start at the last byte.</summary>
    private static int Overrun(Region region) => region == StringRegion.Word ? 3 : 0;
}
