namespace Tiger.Backend;

/// <summary>Writes the frame maps, and the list of global references, as <c>collector.tig</c> reads them.</summary>
/// <remarks>
/// A map is the frame's size (-1 if its function never returns), the place of the return address, the bytes of the
/// places that follow, and those places. A place is an offset from $sp, or the address at which a register is saved.
/// </remarks>
/// <param name="savedRegisters">A word for each integer register.</param>
internal sealed class RootTables(DataBuilder data, Datum savedRegisters)
{
    private const int WordBytes = 4, EntryBytes = 2 * WordBytes, NeverReturns = -1;

    /// <summary>Maps stop at this much static data, to leave room in SPIM's default for error messages.</summary>
    private const int MostStaticData = Segments.SpimDataBytes - (8 << 10);

    /// <summary>The room for maps in a program whose own data is too much for that default anyway.</summary>
    private const int RoomBeyondDefault = 64 << 10;

    private readonly Dictionary<CodeLabel, FrameMap> maps = [];

    public void Add(CodeLabel returnAddress, FrameMap map) => maps.Add(returnAddress, map);

    public Datum MapOfGlobals(IEnumerable<Datum> items)
    {
        int[] addresses = [.. items.Where(datum => datum.IsRoot).Select(datum => datum.Address)];
        return data.Table("gc.globals", [NeverReturns, 0, WordBytes * addresses.Length, .. addresses]);
    }

    /// <summary>Pairs of a return address and its map, in the order of the text, for as many as have room.</summary>
    public Datum Index(IEnumerable<LinearFunction> functions)
    {
        var size = data.Build().Size;
        var room = size > Segments.SpimDataBytes ? RoomBeyondDefault : MostStaticData - size;
        Dictionary<string, Datum> written = [];
        List<int> words = [];
        List<(int, CodeLabel)> labels = [];
        foreach (var instr in functions.SelectMany(function => function.Code))
        {
            if (instr is not { Op: Op.Label, Detail: CodeLabel label } || !maps.TryGetValue(label, out var map))
                continue;
            var (key, encoded) = ($"{map}", Encode(map));
            var cost = EntryBytes + (written.ContainsKey(key) ? 0 : WordBytes * encoded.Length);
            if (cost > room)
                continue;
            room -= cost;
            if (!written.ContainsKey(key))
                written[key] = data.Table("gc.map", encoded);
            labels.Add((words.Count, label));
            words.AddRange(0, written[key].Address);
        }
        return data.Table("gc.maps", [.. words], [.. labels]);
    }

    private int[] Encode(FrameMap map) =>
    [
        map.ReturnAddress is null ? NeverReturns : map.FrameBytes,
        map.ReturnAddress is { } home ? Encode(home) : 0,
        WordBytes * map.Live.Length,
        .. map.Live.Select(Encode),
    ];

    private int Encode(Home home) =>
        home.IsSlot ? home.Offset : savedRegisters.Address + (WordBytes * home.Register);
}
