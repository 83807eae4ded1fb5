namespace Tiger.Backend;

/// <summary>
/// Which globals are pinned to, or kept in, which registers, and which functions have to do with each.
/// </summary>
internal sealed class Pins
{
    /// <summary>Few enough to leave the result, the arguments and $ra their registers, with some to spare.</summary>
    private const int MostPinned = 10;

    public Pins(MachineProgram program)
    {
        // From the end of the order, just before $ra, where they are least in the way.
        Registers = UseFrequencies(program)
            .Where(each => each.Value > 0)
            .OrderByDescending(each => each.Value)
            .Take(MostPinned)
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
    private static Dictionary<Datum, double> UseFrequencies(MachineProgram program)
    {
        Dictionary<Datum, double> frequencies = [];
        var uses =
            from each in program.Functions.Zip(program.GuessEntries(), (function, entries) => (function, entries))
            from block in each.function.Blocks
            from instr in block.Code.Where(instr => instr.Detail is Datum { Kind: DatumKind.Global })
            let isReal = each.function.BankOf(Math.Max(instr.D, instr.T)) == Bank.Reals
            select ((Datum)instr.Detail!, isReal ? double.NegativeInfinity : each.entries * block.Frequency);
        foreach (var (global, times) in uses)
            frequencies[global] = frequencies.GetValueOrDefault(global) + times;
        return frequencies;
    }

    /// <summary>For each function, the pinned registers that it touches, by itself or through calls.</summary>
    private ulong[] Spread(MachineProgram program, bool storesOnly)
    {
        var own = new ulong[program.Functions.Length];

        // A set flows from each callee to its callers. A tail callee returns in its caller's place, and so must carry
        // all that the caller does.
        var flowsTo = Array.ConvertAll(own, _ => new List<int>());
        foreach (var (index, function) in program.Functions.Index())
        {
            foreach (var instr in function.Blocks.SelectMany(block => block.Code))
            {
                if (Of(instr) is { } register && (instr.Op == Op.Sw || !storesOnly))
                    own[index] |= Reg.Bit(register);
                if (instr.Op.IsCall())
                    flowsTo[instr.Callee].Add(index);
                if (instr.Op == Op.TailCall && !storesOnly)
                    flowsTo[index].Add(instr.Callee);
            }
        }
        var graph = new FlowGraph(Array.ConvertAll(flowsTo, targets => targets.ToArray()));
        return Dataflow.Solve(graph, new Touched(own)).Out;
    }

    /// <summary>A dataflow analysis whose blocks are whole functions.</summary>
    private sealed class Touched(ulong[] own) : IDataflowAnalysis<ulong>
    {
        public FlowDirection Direction => FlowDirection.Forward;

        public ulong Bottom => 0;

        public ulong Join(ulong first, ulong second) => first | second;

        public ulong Transfer(int block, ulong fact) => fact | own[block];

        public bool HasGrown(ulong earlier, ulong later) => later != earlier;
    }
}
