namespace Tiger.Backend;

/// <summary>
/// Instruction scheduling: makes a variable's next value late in its block, so that it can take the old value's
/// register.
/// </summary>
/// <remarks>
/// <code>
/// before:  lw   %next, 4(%cell)       after:  lw   %head, 0(%cell)
///          lw   %head, 0(%cell)               lw   %next, 4(%cell)
///          move %cell, %next                  move %cell, %next
/// </code>
/// Before, <c>%next</c> and <c>%cell</c> interfere, and the move must stay. Only an instruction that reads one
/// temporary at most is delayed, as that never needs another register.
/// </remarks>
internal sealed class DelayUpdates() : Pass<VirtualMips, VirtualMips>(
    "delay-updates", "Instruction scheduling: makes a next value after the last use of the old one")
{
    /// <summary>The most instructions that one is moved over, which keeps long blocks linear.</summary>
    private const int Reach = 30;

    public override VirtualMips Run(VirtualMips input) => new(input.Program.Map(function =>
    {
        var (nextOf, oldOf) = FindVersions(function);
        return function.Rewritten((block, code) =>
        {
            code.AddRange(function.Blocks[block].Code.AsSpan());
            for (var at = code.Count - 2; at >= 0; at--)
            {
                if (nextOf[code[at].D] != Reg.Zero && IsFreeToDelay(code[at]))
                    Delay(code, at, nextOf[code[at].D], oldOf);
            }
        });
    }));

    /// <summary>For each temporary, the variable whose next value it is, and the one whose old value it is.</summary>
    private static (int[] NextOf, int[] OldOf) FindVersions(MachineFunction function)
    {
        var definitions = function.SoleDefinitions();
        var nextOf = new int[function.RegisterCount];
        var oldOf = function.SameNames();
        foreach (var move in function.Blocks.SelectMany(block => block.Code))
        {
            if (move.Op != Op.Move || !Reg.IsTemp(move.D) || !Reg.IsTemp(move.S))
                continue;

            // A temporary that is written only here is a copy of a variable. Any other is a variable being updated.
            if (definitions[move.D] is not null)
            {
                oldOf[move.D] = move.S;
                continue;
            }
            nextOf[move.S] = move.D;
            nextOf[move.D] = move.D;

            // A value that is next at this update is old at the one after it.
            if (definitions[move.S] is not null)
                oldOf[move.S] = move.D;
        }
        return (nextOf, oldOf);
    }

    /// <summary>Whether it reads one temporary at most, so that to delay it keeps no more values live.</summary>
    private static bool IsFreeToDelay(Instr instr) =>
        (instr.MachineReads & Bank.Allocatable) == 0 && instr.T == Reg.Zero
        && instr.Op is not (Op.Mul or Op.Allocate) && !instr.Op.ReadsTarget();

    /// <summary>Moves an instruction to just after the last read of the old value that it is free to pass.</summary>
    private static void Delay(List<Instr> code, int from, int variable, int[] oldOf)
    {
        var instr = code[from];
        var to = from;
        for (var at = from + 1; at < from + Reach && CanPass(instr, code[at]); at++)
        {
            if (oldOf[code[at].S] == variable || oldOf[code[at].T] == variable)
                to = at;
        }
        for (var at = from; at < to; at++)
            code[at] = code[at + 1];
        code[to] = instr;
    }

    private static bool CanPass(Instr instr, Instr next)
    {
        var leavesBlock = next.Op.IsTerminator() || next.Op is Op.Jal or Op.Allocate;
        var usesResult = next.Reads(instr.D) || next.D == instr.D;
        var changesOperand = next.D != Reg.Zero && next.D == instr.S;
        var changesMemory = instr.Op.IsLoad() && next.Op.IsStore();
        var changesHiOrLo = instr.Op is Op.Mflo or Op.Mfhi && next.Op is Op.Mul or Op.Div or Op.Mtlo or Op.Mthi;

        // A system call, or the setting up of a call's arguments, which the operand would be in the way of.
        var takesRegister = (next.MachineWrites & Bank.Allocatable) != 0;
        return !(leavesBlock || usesResult || changesOperand || changesMemory || changesHiOrLo || takesRegister);
    }
}
