namespace Tiger.Backend;

/// <summary>
/// Machine copy propagation: reads a value from where it first was, and does not load a register with what it already
/// holds.
/// </summary>
/// <remarks>
/// <code>
/// before:  move $t0, $ra           after:  move $t0, $ra
///          li   $a0, 8                     li   $a0, 8
///          syscall                         syscall
///          li   $a0, 8                     jr   $ra
///          jr   $t0
/// </code>
/// It follows each path up to the next join or call: an extended basic block. The blocks are in reverse postorder, so
/// a block's only predecessor is done before it. A move that loses its readers is then dropped or sunk.
/// </remarks>
internal sealed class ReuseRegisters() : Pass<FramedMips, FramedMips>(
    "reuse-registers", "Machine copy propagation: skips copies, and loads of what a register already holds")
{
    public override FramedMips Run(FramedMips input) => new(input.Program.Map(function =>
    {
        var atEnd = new Instr[function.Blocks.Length][];
        List<Instr> facts = [];
        return function.Rewritten((block, code) =>
        {
            facts.Clear();
            facts.AddRange(function.Graph.Predecessors[block] is [var only] ? atEnd[only] : []);
            foreach (var instr in function.Blocks[block].Code)
                Add(instr, facts, code);
            atEnd[block] = [.. facts];
        });
    }));

    /// <param name="facts">The moves and loads of constants whose effects still stand.</param>
    private static void Add(Instr original, List<Instr> facts, List<Instr> code)
    {
        var instr = original.On(original.D, Origin(original.S, facts), Origin(original.T, facts));
        if (instr.Op == Op.Move && instr.D == instr.S)
            return;
        if (instr.Op == Op.Move && ConstantIn(instr.S, facts) is { } constant)
            instr = constant with { D = instr.D, Span = instr.Span };
        if (IsFact(instr) && IsKnown(instr, facts))
            return;
        Forget(instr.Op == Op.Jal ? ulong.MaxValue : instr.MachineWrites, facts);
        if (IsFact(instr))
            facts.Add(instr);
        code.Add(instr);
    }

    private static bool IsKnown(Instr instr, List<Instr> facts)
    {
        foreach (var fact in facts)
        {
            if ((fact.Op, fact.D, fact.S, fact.Imm) == (instr.Op, instr.D, instr.S, instr.Imm))
                return true;
        }
        return false;
    }

    private static void Forget(ulong written, List<Instr> facts)
    {
        for (var i = facts.Count - 1; i >= 0; i--)
        {
            if (written.Has(facts[i].D) || written.Has(facts[i].S))
                facts.RemoveAt(i);
        }
    }

    private static bool IsFact(Instr instr) => instr.Op == Op.Move || instr.IsConstant;

    /// <summary>The one instruction that put a constant in the register. It is as cheap as a copy of it.</summary>
    private static Instr? ConstantIn(int register, List<Instr> facts) =>
        facts.Find(fact => fact.D == register && fact.IsConstant && fact.Op.Fits(fact.Imm));

    /// <summary>The register that this one is a copy of, or else itself. A zero counts as a copy of $zero.</summary>
    private static int Origin(int register, List<Instr> facts)
    {
        foreach (var fact in facts)
        {
            if (fact.D == register && fact is { Op: Op.Move } or { Op: Op.Li, Imm: 0 })
                return fact.S;
        }
        return register;
    }
}
