namespace Tiger.Backend;

/// <summary>Instructions that run one after the other. The last one, and no other, is a terminator.</summary>
/// <param name="Next">The blocks that may run next. A branch goes to the first when it is taken.</param>
/// <param name="Frequency">An estimate of how often it runs in one call of its function.</param>
/// <param name="Odds">An estimate of the chance that the first of <paramref name="Next"/> runs next.</param>
internal sealed record MachineBlock(ImmutableArray<Instr> Code, int[] Next, double Frequency, double Odds = 1)
{
    public Instr End => Code[^1];

    public ReadOnlySpan<Instr> Body => Code.AsSpan()[..^1];

    public double Chance(int edge) => edge == 0 ? Odds : 1 - Odds;

    public MachineBlock StartingWith(params ReadOnlySpan<Instr> code) => this with { Code = [.. code, .. Code] };

    /// <summary>The same block with more code just before its terminator.</summary>
    public MachineBlock EndingWith(params ReadOnlySpan<Instr> code) => this with { Code = [.. Body, .. code, End] };

    /// <summary>The block with other code. It is not copied if that is the code that it has.</summary>
    public MachineBlock With(List<Instr> code)
    {
        var isSame = code.Count == Code.Length;
        for (var i = 0; isSame && i < code.Count; i++)
            isSame = ReferenceEquals(code[i], Code[i]);
        return isSame ? this : this with { Code = [.. code] };
    }
}

/// <param name="Name">Its name in the source; empty for one that the compiler made.</param>
internal readonly record struct TempInfo(string Name, Kind Kind);

/// <summary>A function of MIPS blocks. Block 0 is the entry, and nothing jumps to it.</summary>
/// <remarks>Until they are placed, the blocks are in reverse postorder.</remarks>
/// <param name="Temps">The first describes register <see cref="Reg.FirstTemp"/>.</param>
internal sealed record MachineFunction(string Name, ImmutableArray<MachineBlock> Blocks, ImmutableArray<TempInfo> Temps)
{
    private readonly Edges edges = new(Blocks);

    /// <summary>To change the edges as well, use <see cref="Reordered"/> or <see cref="InOrder"/>.</summary>
    public ImmutableArray<MachineBlock> Blocks { get; init; } = Blocks;

    /// <summary>Every slot's number is below this.</summary>
    public int SlotCount { get; init; }

    /// <summary>The function as it was before allocation began, for <see cref="AllocationValidator"/>.</summary>
    public MachineFunction? Unallocated { get; init; }

    public Convention Convention { get; init; } = Convention.WholeProgram;

    /// <summary>Null unless its convention has frames.</summary>
    public StackFrame? Frame { get; init; }

    public bool IsExported => Frame is { Procedure.IsExported: true };

    public bool IsExternal => Frame is { Procedure.IsExternal: true };

    public FlowGraph Graph => edges.Graph;

    /// <summary>Every register's number is below this.</summary>
    public int RegisterCount => Reg.FirstTemp + Temps.Length;

    public int Size => Blocks.Sum(block => block.Code.Length);

    /// <summary>Whether it takes objects from a collected heap.</summary>
    public bool Allocates => Blocks.Any(block => block.Code.Any(instr => instr.Op == Op.Allocate));

    public TempInfo InfoOf(int temp) => Temps[temp - Reg.FirstTemp];

    public Bank BankOf(int register) => Reg.IsTemp(register) ? Bank.Of(InfoOf(register).Kind) : Bank.Of(register);

    /// <summary>A table for <see cref="Instr.Renamed"/> in which each register is still itself.</summary>
    public int[] SameNames() => [.. Enumerable.Range(0, RegisterCount)];

    /// <summary>Makes each block's code anew: <paramref name="rewrite"/> adds it to the list it is given.</summary>
    public MachineFunction Rewritten(Action<int, List<Instr>> rewrite)
    {
        var blocks = Blocks.ToBuilder();
        List<Instr> code = [];
        for (var block = 0; block < blocks.Count; block++)
        {
            code.Clear();
            rewrite(block, code);
            blocks[block] = blocks[block].With(code);
        }
        return this with { Blocks = blocks.ToImmutable() };
    }

    /// <summary>Replaces each instruction by another, or drops it for null.</summary>
    public MachineFunction Mapped(Func<Instr, Instr?> map) => Rewritten((block, code) =>
    {
        foreach (var instr in Blocks[block].Code)
        {
            if (map(instr) is { } mapped)
                code.Add(mapped);
        }
    });

    /// <summary>The function with other blocks, of which it keeps the reachable ones in reverse postorder.</summary>
    public MachineFunction Reordered(IReadOnlyList<MachineBlock> blocks) =>
        InOrder(blocks, FlowGraph.ReversePostorder([.. blocks.Select(block => block.Next)]));

    public MachineFunction InOrder(IReadOnlyList<MachineBlock> blocks, List<int> order)
    {
        var position = new int[blocks.Count];
        for (var i = 0; i < order.Count; i++)
            position[order[i]] = i;
        Converter<int, int> moved = block => position[block];
        var ordered = order.Select(old => blocks[old] with { Next = Array.ConvertAll(blocks[old].Next, moved) });
        return new(Name, [.. ordered], Temps) { SlotCount = SlotCount, Convention = Convention, Frame = Frame };
    }

    /// <summary>For each register, the one instruction that writes it; null if there are none or several.</summary>
    public Instr?[] SoleDefinitions()
    {
        var sole = new Instr?[RegisterCount];
        var isWritten = new bool[RegisterCount];
        foreach (var block in Blocks)
        {
            foreach (var instr in block.Code)
            {
                if (Reg.IsTemp(instr.D))
                    (sole[instr.D], isWritten[instr.D]) = (isWritten[instr.D] ? null : instr, true);
            }
        }
        return sole;
    }

    /// <summary>Copies of a function share this, so that its dominators and loops are found once.</summary>
    private sealed class Edges(ImmutableArray<MachineBlock> blocks)
    {
        public FlowGraph Graph { get; } = new([.. blocks.Select(block => block.Next)]);
    }
}

/// <summary>The functions, of which the first is the main one, and the static data.</summary>
internal sealed record MachineProgram(ImmutableArray<MachineFunction> Functions, StaticData Data)
{
    public MachineProgram Map(Func<MachineFunction, MachineFunction> map) =>
        this with { Functions = [.. Functions.Select(map)] };

    /// <summary>A guess at how often each function is entered in one run.</summary>
    public double[] GuessEntries() => FindCalls().GuessEntries(caller => Functions[caller].Blocks.SelectMany(block =>
        block.Code.Where(instr => instr.Op.IsCall()).Select(call => (call.Callee, block.Frequency))));

    public CallGraph FindCalls()
    {
        var callees = new int[Functions.Length][];
        List<int> found = [];
        for (var function = 0; function < callees.Length; function++)
        {
            found.Clear();
            foreach (var block in Functions[function].Blocks)
            {
                foreach (var instr in block.Code)
                {
                    if (instr.Op.IsCall())
                        found.Add(instr.Callee);
                }
            }
            callees[function] = [.. found];
        }

        // As among graphs, an exported function counts as called by main.
        callees[0] = [.. callees[0], .. Enumerable.Range(0, callees.Length).Where(each => Functions[each].IsExported)];
        return new(callees);
    }
}
