namespace Tiger.Backend;

/// <summary>Finds where a program breaks the invariants of its MIPS language.</summary>
internal static class MipsChecker
{
    public static List<string> Check(MachineProgram program, MachineFunction function, Forms forms)
    {
        List<string> faults = [];
        var text = new InstrText(program, function);
        foreach (var (index, block) in function.Blocks.Index())
        {
            if (FaultIn(block, function) is { } misshapen)
                faults.Add($"{InstrText.BlockName(index)} {misshapen}");
            foreach (var instr in block.Code)
            {
                if (FaultIn(instr, forms, function.BankOf) is { } fault)
                    faults.Add($"`{text.Of(instr, block.Next).Trim()}` {fault}");
            }
        }
        string Unset(string place) => $"{place} may be read before it is set";
        if (faults.Count == 0 && forms.HasFlag(Forms.Temps))
            faults.AddRange(Live.Temps(function).In[0].Select(temp => Unset(text.NameOf(temp))));
        if (faults.Count == 0 && forms.HasFlag(Forms.Slots))
            faults.AddRange(Live.Slots(function).In[0].Select(slot => Unset($"slot {slot}")));
        return faults;
    }

    public static List<Violation> Check(LinearProgram program, Forms forms)
    {
        List<Violation> violations = [];
        Dictionary<CodeLabel, int> labels = [];
        Visit(program, (function, instr, position) =>
        {
            if (instr is { Op: Op.Label, Detail: CodeLabel label } && !labels.TryAdd(label, position))
                violations.Add(new(function.Name, $"there are two labels {label.Name}"));
        });
        Visit(program, (function, instr, position) =>
        {
            var fault = FaultIn(instr, forms, Bank.Of);
            if (instr.Detail is CodeLabel { IsExternal: false } label)
            {
                fault ??= !labels.TryGetValue(label, out var target) ? "names no label"
                    : instr.Op.IsBranch() && !forms.HasFlag(Forms.FarBranches)
                        && Math.Abs(target - position) > RelaxBranches.Reach ? "does not reach its label"
                    : null;
            }
            if (fault is not null)
                violations.Add(new(function.Name, $"{instr.Op} at {position} {fault}"));
        });
        violations.AddRange(program.Functions
            .Where(function => !function.Code[^1].Op.IsTerminator() || function.Code[^1].Op.IsBranch())
            .Select(function => new Violation(function.Name, "control runs off its end")));
        return violations;
    }

    private static void Visit(LinearProgram program, Action<LinearFunction, Instr, int> visit)
    {
        var position = 0;
        foreach (var function in program.Functions)
        {
            foreach (var instr in function.Code)
                visit(function, instr, instr.Op == Op.Label ? position : position++);
        }
    }

    private static string? FaultIn(MachineBlock block, MachineFunction function) =>
        block.Code.IsEmpty || block.Code.Count(instr => instr.Op.IsTerminator()) != 1 || !block.End.Op.IsTerminator()
            ? "does not end in its one terminator"
        : block.Next.Length != (block.End.Op.IsBranch() ? 2 : block.End.Op == Op.J ? 1 : 0)
            ? "has the wrong number of successors"
        : Array.Exists(block.Next, next => next <= 0 || next >= function.Blocks.Length)
            ? "leads to the entry or to no block"
        : null;

    private static string? FaultIn(Instr instr, Forms forms, Func<int, Bank> bankOf) =>
        !forms.HasFlag(Forms.Temps) && Reg.IsTemp(Math.Max(instr.D, Math.Max(instr.S, instr.T))) ? "names a temporary"
        : !forms.HasFlag(Forms.Slots) && instr.Op is Op.Spill or Op.Reload ? "names a slot"
        : !forms.HasFlag(Forms.Checks) && instr.Op == Op.Check ? "is still a check"
        : !forms.HasFlag(Forms.Checks) && instr.Op is Op.Allocate or Op.Keep or Op.Map ? "is no machine instruction"
        : !instr.Op.Fits(instr.Imm) && !(forms.HasFlag(Forms.WideImmediates) && instr.Op.Widens())
            ? "has an immediate that does not fit"
        : !BanksAgree(instr, register => bankOf(register) == Bank.Reals) ? "has a register of the wrong kind"
        : null;

    private static bool BanksAgree(Instr instr, Func<int, bool> isReal) =>
        TakesReals(instr.Op, isReal(instr.D), isReal(instr.S), isReal(instr.T));

    /// <summary>Whether the instruction can have floating-point registers in just the given places.</summary>
    private static bool TakesReals(Op op, bool d, bool s, bool t) => op switch
    {
        Op.AddS or Op.SubS or Op.MulS or Op.DivS => d && s && t,
        Op.CEqS or Op.CLtS or Op.CLeS => s && t,
        Op.CvtSW => d && s,
        Op.Mtc1 => d && !s,
        Op.Mfc1 => !d && s,
        Op.Move => d == s,
        Op.Lw or Op.Sw or Op.Spill or Op.Reload => !s,
        _ => !d && !s && !t,
    };
}
