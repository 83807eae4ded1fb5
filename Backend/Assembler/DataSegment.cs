namespace Tiger.Backend;

/// <summary>The static data as it is laid out. No byte is stored until all addresses are known to be sound.</summary>
internal sealed class DataSegment(AsmSymbols symbols, DiagnosticBag diagnostics)
{
    /// <summary>An <c>.extern</c> or <c>.lcomm</c> of at most so many bytes goes in the small data.</summary>
    private const int LargestSmallDatum = 8;

    private const int UsualStart = 0x1001_0000, MostBytes = 64 << 20, End = StaticData.Start + MostBytes;

    private readonly List<Piece> pieces = [];

    /// <summary>The labels since the last datum. They move with it when it is aligned.</summary>
    private readonly List<AsmSymbol> waiting = [];
    private int next = UsualStart;
    private int nextSmall = StaticData.Start;
    private bool alignsByItself = true;

    /// <summary>What <c>.data</c> does. It ends the effect of <c>.align 0</c>.</summary>
    public void Resume()
    {
        waiting.Clear();
        alignsByItself = true;
    }

    public void MoveTo(int address, Span span)
    {
        if (address is >= StaticData.Start and < End)
            next = address;
        else
            diagnostics.Add(AssemblerErrors.OutsideSegment(span, "data", address, StaticData.Start, End - 1));
    }

    public void Define(AsmSymbol label)
    {
        label.Value = next;
        waiting.Add(label);
    }

    public void Align(int power)
    {
        if (power == 0)
            alignsByItself = false;
        AlignTo(1 << power);
    }

    public void AddSpace(int bytes, Span span) => Add(bytes, span, _ => []);

    public void AddBytes(byte[] bytes, int alignment, Span span)
    {
        if (alignsByItself)
            AlignTo(alignment);
        Add(bytes.Length, span, _ => bytes);
    }

    public void AddIntegers(Immediate value, int width, int count, Span span)
    {
        if (alignsByItself)
            AlignTo(width);
        Add((long)width * count, span, size => Repeated(symbols.Resolve(value) ?? 0, width, size));
    }

    /// <summary>Gives zeroed room to the name in a <c>.comm</c>, <c>.lcomm</c> or <c>.extern</c>.</summary>
    public void Reserve(AsmSymbol symbol, int bytes, bool mayBeSmall)
    {
        symbol.IsSmall = mayBeSmall && bytes <= LargestSmallDatum && nextSmall + LargestSmallDatum <= UsualStart;
        if (symbol.IsSmall)
        {
            symbol.Value = nextSmall;
            pieces.Add(new(nextSmall, bytes, symbol.Definition, _ => []));
            nextSmall += bytes <= sizeof(int) ? sizeof(int) : LargestSmallDatum;
            return;
        }
        AlignTo(sizeof(int));
        Define(symbol);
        AddSpace(bytes, symbol.Definition);
    }

    /// <summary>The second pass.</summary>
    public StaticData Resolve()
    {
        var ordered = pieces.Where(piece => piece.Size > 0).OrderBy(piece => piece.Address).ToList();
        foreach (var (before, after) in ordered.Zip(ordered.Skip(1)))
        {
            if (before.End > after.Address)
                diagnostics.Add(AssemblerErrors.Overlap(after.Span, before.Span, after.Address));
        }
        if (diagnostics.HasErrors || ordered is not [.., var last])
            return StaticData.Empty;
        var data = new StaticData(
            [.. ordered.Select(piece => new Datum("", DatumKind.Scratch, piece.Address, piece.Contents(piece.Size)))],
            last.End);
        if (ordered.Find(piece => piece.End > StaticData.Start + Segments.SpimDataBytes) is { } beyond)
            diagnostics.Add(SpimTraps.LargeData(beyond.Span, Segments.RoomFor(data)));
        return data;
    }

    private static byte[] Repeated(int value, int width, int size)
    {
        var bytes = new byte[size];
        for (var index = 0; index < size; index++)
            bytes[index] = (byte)(value >> (8 * (index % width)));
        return bytes;
    }

    private void AlignTo(int boundary)
    {
        var aligned = (next + boundary - 1) & -boundary;
        if (aligned == next)
            return;
        next = aligned;
        foreach (var label in waiting)
            label.Value = next;
    }

    private void Add(long size, Span span, Func<int, byte[]> contents)
    {
        waiting.Clear();
        if (next + size > End)
        {
            diagnostics.Add(AssemblerErrors.FullSegment(span, "data", MostBytes));
            return;
        }
        pieces.Add(new(next, (int)size, span, contents));
        next += (int)size;
    }

    /// <param name="Contents">Given the size, its first bytes. The rest are zero.</param>
    private sealed record Piece(int Address, int Size, Span Span, Func<int, byte[]> Contents)
    {
        public int End => Address + Size;
    }
}
