using System.Runtime.InteropServices;

namespace Tiger.Ir;

/// <summary>The memory of the core and quad interpreters, laid out as on the machine. Every value is a word.</summary>
internal sealed class Heap(Host host)
{
    // Nothing lies below this, so that an access through nil is noticed.
    private const int Bottom = 1 << 20;

    private readonly Dictionary<Region, int> globals = [];
    private readonly Dictionary<string, int> literals = [];
    private byte[] bytes = new byte[1024];
    private int used;

    public int Allocate(int size, Span span)
    {
        if ((uint)size > Host.HeapLimit - used)
            throw host.OutOfHeap(span);
        var address = Bottom + used;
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

    public int Convert(Conversion conversion, int value) =>
        conversion == Conversion.ToReal ? Operators.Bits(value) : Literal(((char)(byte)value).ToString());

    public int Load(Region region, int address, int index, Span span) =>
        region is Global ? globals.GetValueOrDefault(region)
        : region == StringRegion.Byte ? At(region, address, index, 1, span)[0]
        : MemoryMarshal.Read<int>(At(region, address, index, 4, span));

    public void Store(Region region, int address, int index, int value, Span span)
    {
        if (region is Global)
            globals[region] = value;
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
        var start = address + (index * region.Stride) + region.Offset - Bottom;
        return start >= 0 && size >= 0 && (long)start + size <= used + 3
            ? bytes.AsSpan(start, size)
            : throw host.Fail(span, "the program used memory that it does not own");
    }
}
