using Known = System.Collections.Generic.Dictionary<
    Tiger.Backend.ConventionValidator.Cell, Tiger.Backend.ConventionValidator.EntryValue>;

namespace Tiger.Backend;

/// <summary>Proves that a function with a prologue keeps its convention, on every path.</summary>
/// <remarks>
/// A forward analysis finds the registers and stack words that hold what some register held on entry, plus a constant.
/// That shows where $sp and $fp point, and that a return leaves the caller all that it must. It reads only the code,
/// and nothing of the frame's layout.
/// </remarks>
internal sealed class ConventionValidator(MachineFunction function) : IDataflowAnalysis<Known?>
{
    private readonly Convention convention = function.Convention;
    private readonly ulong preserved = function.Convention.CalleeSaved | Reg.SetOf(Reg.Gp, Reg.Sp, Reg.Fp, Reg.Ra);

    public FlowDirection Direction => FlowDirection.Forward;

    /// <summary>Null stands for a point that nothing has reached yet.</summary>
    public Known? Bottom => null;

    public static IEnumerable<Violation> Check(MachineProgram program) =>
        from function in program.Functions
        where function.Frame is { HasPrologue: true }
        from fault in new ConventionValidator(function).FindFaults().Take(1)
        select new Violation(function.Name, fault);

    public Known? Join(Known? first, Known? second) =>
        first is null || second is null ? first ?? second : first.Intersect(second).ToDictionary();

    public bool HasGrown(Known? earlier, Known? later) =>
        earlier?.Count != later?.Count;

    public Known? Transfer(int block, Known? fact)
    {
        if (StartOf(block, fact) is not { } known)
            return null;
        foreach (var instr in function.Blocks[block].Code)
            Step(instr, known);
        return known;
    }

    private static EntryValue? ValueOf(int register, Known known) =>
        known.TryGetValue(new(register), out var value) ? value : null;

    /// <summary>Where a register points, from the $sp of the entry, if it points into the stack.</summary>
    private static int? StackOffset(int register, Known known) =>
        ValueOf(register, known) is { Register: Reg.Sp } value ? value.Plus : null;

    private static void Set(Cell cell, EntryValue? value, Known known)
    {
        if (value is null)
            known.Remove(cell);
        else
            known[cell] = value.Value;
    }

    /// <summary>Main is given no aligned stack, so its $sp is known only once it has aligned it.</summary>
    private Known? StartOf(int block, Known? fact)
    {
        if (block > 0)
            return fact?.ToDictionary();
        var given = function.Frame!.IsMain ? 0 : preserved;
        return given.Members().ToDictionary(register => new Cell(register), register => new EntryValue(register, 0));
    }

    private IEnumerable<string> FindFaults()
    {
        var atTop = Dataflow.Solve(function.Graph, this).In;
        var liveIn = Live.Registers(function);
        foreach (var (index, block) in function.Blocks.Index())
        {
            if (ReadAfterCall(block, liveIn) is { } register)
                yield return $"in {InstrText.BlockName(index)}, {Reg.Name(register)} is read after a call";
            var known = StartOf(index, atTop[index])!;
            foreach (var instr in block.Code)
            {
                if (FaultIn(instr, known) is { } fault)
                    yield return $"in {InstrText.BlockName(index)}, {fault}";
                Step(instr, known);
            }
        }
    }

    /// <summary>A caller-saved register that is live after one of the block's calls, and is not its result.</summary>
    private int? ReadAfterCall(MachineBlock block, ulong[] liveIn)
    {
        var live = Live.After(block, liveIn);
        foreach (var instr in block.Code.Reverse())
        {
            var lost = instr.Op == Op.Jal ? live & convention.CallerSaved & ~instr.MachineWrites : 0;
            if (lost != 0)
                return lost.Members().First();
            live = Live.Before(instr, live);
        }
        return null;
    }

    private void Step(Instr instr, Known known)
    {
        var word = Cell.OnStack(StackOffset(instr.S, known) + instr.Imm);
        var aligns = instr is { Op: Op.And, D: Reg.Sp, S: Reg.Sp } && function.Frame!.IsMain
            && ValueOf(instr.T, known) == new EntryValue(Reg.Zero, -convention.StackAlignment);
        var result = instr.Op switch
        {
            Op.Li => new EntryValue(Reg.Zero, instr.Imm),
            Op.Addiu when ValueOf(instr.S, known) is { } value => value with { Plus = value.Plus + instr.Imm },
            Op.Lw when word is { } loaded && known.TryGetValue(loaded, out var value) => value,
            _ => aligns ? new EntryValue(Reg.Sp, 0) : default(EntryValue?),
        };

        // Only saved registers are followed into memory, which keeps the facts small.
        if (instr.Op.IsStore() && word is { } stored)
            Set(stored, ValueOf(instr.T, known) is { Register: not Reg.Zero } saved ? saved : null, known);
        if (instr.Op == Op.Jal)
            ForgetAcrossCall(known);
        foreach (var register in instr.MachineWrites.Members())
            Set(new(register), register == instr.D ? result : null, known);
    }

    /// <summary>The callee may also write its argument area.</summary>
    private void ForgetAcrossCall(Known known)
    {
        foreach (var register in convention.CallerSaved.Members())
            known.Remove(new(register));
        for (var offset = 0; offset < convention.ArgumentAreaBytes; offset += StackFrame.WordBytes)
        {
            if (Cell.OnStack(StackOffset(Reg.Sp, known) + offset) is { } word)
                known.Remove(word);
        }
    }

    private string? FaultIn(Instr instr, Known known) => instr.Op switch
    {
        Op.TailCall => "a call is a jump",
        Op.Jal => FaultInCall(known),
        Op.Jr => FaultInReturn(instr, known),
        Op.Lw or Op.Sw when instr.S is Reg.Sp or Reg.Fp =>
            StackOffset(instr.S, known) + instr.Imm >= StackOffset(Reg.Sp, known) ? null : "a word is kept below $sp",
        _ => null,
    };

    private string? FaultInCall(Known known) =>
        StackOffset(Reg.Sp, known) is not { } sp || sp % convention.StackAlignment != 0 ? "$sp is not aligned at a call"
        : sp > -convention.ArgumentAreaBytes ? "a call has no argument area"
        : StackOffset(Reg.Fp, known) != 0 ? "$fp is not the frame's address at a call"
        : null;

    private string? FaultInReturn(Instr leave, Known known) => leave.S != Reg.Ra
        ? "the return is not through $ra"
        : preserved.Members().Where(register => ValueOf(register, known) != new EntryValue(register, 0))
            .Select(register => $"{Reg.Name(register)} is not restored").FirstOrDefault();

    /// <summary>A register, or the word of the stack at an offset from the $sp of the entry.</summary>
    internal readonly record struct Cell(int Register, int Offset = 0)
    {
        public static Cell? OnStack(int? offset) => offset is null ? null : new(Reg.None, offset.Value);
    }

    /// <summary>What a register held on entry, plus a constant.</summary>
    internal readonly record struct EntryValue(int Register, int Plus);
}
