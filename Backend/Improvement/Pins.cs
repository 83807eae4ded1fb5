namespace Tiger.Backend;

/// <summary>
/// A word that may be pinned to a register: a global, or else the constant that an instruction loads.
/// </summary>
internal readonly record struct Pinnable(Datum? Global, Instr? Constant)
{
    public static Pinnable? UsedBy(Instr instr) => instr switch
    {
        { Detail: Datum { Kind: DatumKind.Global } global } => new(global, null),
        { IsConstant: true, Op: Op.Li or Op.Addiu, Imm: not 0 } when Reg.IsTemp(instr.D) =>
            new(null, instr with { D = Reg.Zero, Span = Span.None }),
        _ => null,
    };

    /// <summary>The instruction that gives a register the word's first value. Every global starts as zero.</summary>
    public Instr Initialise(int register) =>
        Constant is { } load ? load with { D = register } : Instr.Move(register, Reg.Zero, Span.None);
}

/// <summary>Which words are pinned to, or kept in, which registers, and which functions have to do with each.</summary>
internal sealed class Pins
{
    /// <summary>Few enough to leave the result, the arguments and $ra their registers, with some to spare.</summary>
    private const int MostPinned = 10;

    private readonly bool[] isRecursive;

    public Pins(MachineProgram program)
    {
        var calls = program.FindCalls();
        isRecursive = [.. program.Functions.Select((_, index) => calls.IsReachable(index) && calls.IsRecursive(index))];

        // From the end of the order, just before $ra, where they are least in the way.
        Registers = Savings(program)
            .Where(each => each.Value > 0)
            .OrderByDescending(each => each.Value)
            .Take(MostPinned)
            .Select((each, rank) => (each.Key, Bank.Integers.Order[^(rank + 2)])).ToDictionary();
        Carried = Spread(program, storesOnly: false);
        Changed = Spread(program, storesOnly: true);
    }

    public Dictionary<Pinnable, int> Registers { get; }

    /// <summary>For each function, those that it or its callees use, and those that its tail callers carry.</summary>
    public ulong[] Carried { get; }

    /// <summary>For each function, those that it or its callees store to.</summary>
    public ulong[] Changed { get; }

    /// <summary>The register of the word that an instruction uses, if that is pinned and its function has it.</summary>
    public int? Of(Instr instr, int function) =>
        RegisterOf(instr) is { } register && Carried[function].Has(register) ? register : null;

    private int? RegisterOf(Instr instr) =>
        Pinnable.UsedBy(instr) is { } word && Registers.TryGetValue(word, out var register) ? register : null;

    /// <summary>A guess at the instructions that each word's pin would save.</summary>
    private Dictionary<Pinnable, double> Savings(MachineProgram program)
    {
        Dictionary<Pinnable, double> savings = [];
        foreach (var (index, entries) in program.GuessEntries().Index())
        {
            foreach (var block in program.Functions[index].Blocks)
            {
                foreach (var instr in block.Code)
                {
                    if (Pinnable.UsedBy(instr) is not { } word || !Gains(instr, index))
                        continue;

                    // A real cannot be pinned. A constant would be hoisted out of its loops anyway.
                    var isReal = program.Functions[index].BankOf(Math.Max(instr.D, instr.T)) == Bank.Reals;
                    var times = instr.IsConstant ? Math.Min(block.Frequency, 1) : block.Frequency;
                    var saving = isReal ? double.NegativeInfinity : entries * times;
                    savings[word] = savings.GetValueOrDefault(word) + saving;
                }
            }
        }
        return savings;
    }

    /// <summary>A constant gains only in a recursion, which would load it again at every level.</summary>
    private bool Gains(Instr use, int function) => !use.IsConstant || isRecursive[function];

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
                if (RegisterOf(instr) is { } register && Gains(instr, index) && (instr.Op == Op.Sw || !storesOnly))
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
