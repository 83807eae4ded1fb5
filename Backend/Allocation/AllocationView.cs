namespace Tiger.Backend;

/// <summary>The first and the last line of a value's stay in one place.</summary>
internal readonly record struct LiveRange(int First, int Last);

/// <summary>A temporary in its register, or a value in its slot.</summary>
/// <param name="Location">A register, such as <c>$t0</c>, or a slot, such as <c>slot 2</c>.</param>
/// <param name="Ranges">They count <see cref="AllocationView.Instructions"/> from 0.</param>
internal sealed record ValueView(string Name, string Location, bool IsSpill, IReadOnlyList<LiveRange> Ranges);

/// <summary>One function's allocation as plain data, for showing.</summary>
/// <param name="Instructions">Its lines on temporaries, with spills, and with a line for each block's label.</param>
internal sealed record AllocationView(
    string Function, IReadOnlyList<ListingLine> Instructions, IReadOnlyList<ValueView> Values)
{
    public static AllocationView Of(MachineProgram program, Colouring colouring)
    {
        var function = colouring.Function;
        var text = new InstrText(program, function);
        List<ListingLine> lines = [];
        foreach (var (index, block) in function.Blocks.Index())
        {
            lines.Add(new($"{InstrText.BlockName(index)}:", Span.None, function.Name));
            foreach (var instr in block.Code)
                lines.Add(new(text.Of(instr, block.Next), instr.Span, function.Name));
        }
        var spilled = function.Blocks.SelectMany(block => block.Code).Where(instr => instr.Op == Op.Spill)
            .DistinctBy(spill => spill.Imm).ToDictionary(spill => spill.Imm, spill => text.NameOf(spill.T));
        var inRegisters = Ranges(function, Live.Temps(function), TempsOf).Select(each =>
            new ValueView(text.NameOf(each.Key), Reg.Name(colouring.Colours[each.Key]), IsSpill: false, each.Value));
        var inSlots = Ranges(function, Live.Slots(function), SlotsOf).Select(each =>
            new ValueView(spilled[each.Key], $"slot {each.Key}", IsSpill: true, each.Value));
        return new(function.Name, lines, [.. inRegisters.Concat(inSlots).OrderBy(value => value.Ranges[0].First)]);
    }

    private static (int[] Reads, int[] Writes) TempsOf(Instr instr)
    {
        var sources = instr.Sources;
        return (Array.FindAll([.. sources], Reg.IsTemp), Reg.IsTemp(instr.D) ? [instr.D] : []);
    }

    private static (int[] Reads, int[] Writes) SlotsOf(Instr instr) =>
        (instr.Op == Op.Reload ? [instr.Imm] : [], instr.Op == Op.Spill ? [instr.Imm] : []);

    private static SortedDictionary<int, List<LiveRange>> Ranges(
        MachineFunction function, Liveness liveness, Func<Instr, (int[] Reads, int[] Writes)> placesOf)
    {
        SortedDictionary<int, List<LiveRange>> ranges = [];
        var line = 0;
        foreach (var (index, block) in function.Blocks.Index())
        {
            Array.ForEach(liveness.In[index], Begin);
            foreach (var (reads, writes) in block.Code.Select(placesOf))
            {
                line++;
                Array.ForEach(reads, Extend);
                Array.ForEach(writes, Begin);
            }
            Array.ForEach(liveness.Out[index], Extend);
            line++;
        }
        return ranges;

        void Extend(int place) => ranges[place][^1] = ranges[place][^1] with { Last = line };

        void Begin(int place)
        {
            ranges.TryAdd(place, []);
            var goesOn = ranges[place] is [.., var latest] && latest.Last >= line - 1;
            if (!goesOn)
                ranges[place].Add(new(line, line));
            Extend(place);
        }
    }
}
