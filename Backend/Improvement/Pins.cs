namespace Tiger.Backend;

/// <summary>Which globals get which registers, and which functions have to do with each.</summary>
internal sealed class Pins
{
    private const int MostPinned = 10;

    public Pins(MachineProgram program)
    {
        // From the end of the order, just before $ra, where they are least in the way.
        Registers = Heat(program).Where(each => each.Value > 0).OrderByDescending(each => each.Value).Take(MostPinned)
            .Select((each, rank) => (each.Key, Bank.Integers.Order[^(rank + 2)])).ToDictionary();
        Carried = Spread(program, storesOnly: false);
        Changed = Spread(program, storesOnly: true);
    }

    public Dictionary<Datum, int> Registers { get; }

    /// <summary>For each function, those that it or its callees use, and those that its tail callers carry.</summary>
    public ulong[] Carried { get; }

    /// <summary>For each function, those that it or its callees store to.</summary>
    public ulong[] Changed { get; }

    /// <summary>The register of the global that an instruction loads or stores, if that is pinned.</summary>
    public int? Of(Instr instr) =>
        instr.Detail is Datum datum && Registers.TryGetValue(datum, out var register) ? register : null;

    /// <summary>A guess at how often each global is used. A real, which cannot be pinned, is never hot.</summary>
    private static Dictionary<Datum, double> Heat(MachineProgram program)
    {
        Dictionary<Datum, double> heat = [];
        var uses =
            from each in program.Functions.Zip(program.GuessEntries(), (function, entries) => (function, entries))
            from block in each.function.Blocks
            from instr in block.Code.Where(instr => instr.Detail is Datum { Kind: DatumKind.Global })
            let isReal = each.function.BankOf(Math.Max(instr.D, instr.T)) == Bank.Reals
            select ((Datum)instr.Detail!, isReal ? double.NegativeInfinity : each.entries * block.Frequency);
        foreach (var (global, times) in uses)
            heat[global] = heat.GetValueOrDefault(global) + times;
        return heat;
    }

    private ulong[] Spread(MachineProgram program, bool storesOnly)
    {
        var sets = new ulong[program.Functions.Length];
        var onward = Array.ConvertAll(sets, _ => new List<int>());
        foreach (var (index, function) in program.Functions.Index())
        {
            foreach (var instr in function.Blocks.SelectMany(block => block.Code))
            {
                if (Of(instr) is { } register && (instr.Op == Op.Sw || !storesOnly))
                    sets[index] |= Reg.Bit(register);
                if (instr.Op.IsCall())
                    onward[instr.Callee].Add(index);
                if (instr.Op == Op.TailCall && !storesOnly)
                    onward[index].Add(instr.Callee);
            }
        }
        for (Stack<int> pending = new(Enumerable.Range(0, sets.Length)); pending.TryPop(out var from);)
        {
            foreach (var to in onward[from].Where(to => (sets[from] & ~sets[to]) != 0))
            {
                sets[to] |= sets[from];
                pending.Push(to);
            }
        }
        return sets;
    }
}
