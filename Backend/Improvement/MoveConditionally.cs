namespace Tiger.Backend;

/// <summary>If-conversion: replaces a branch around a move by a conditional move.</summary>
/// <remarks>
/// <code>
/// before:  slt  %t, %x, %least           after:  slt  %t, %x, %least
///          beq  %t, $zero, done                  movn %least, %x, %t
///          move %least, %x
///    done:
/// </code>
/// A branch is as cheap as any instruction here, so this pays only where nothing is computed in vain: one arm is a
/// move, and the other is empty or one instruction for the same target.
/// </remarks>
internal sealed class MoveConditionally() : Pass<VirtualMips, VirtualMips>(
    "move-conditionally", "If-conversion: replaces a branch around a move by movn or movz")
{
    /// <summary>A conditional move must read its source every time, which does not pay for an arm this rare.</summary>
    private const double RareArm = 0.1;

    public override VirtualMips Run(VirtualMips input) => new(input.Program.Map(function =>
    {
        var liveness = new Lazy<Liveness?>(() => Live.AccessesOfTemps(function).SolveIfAffordable());
        var converted = function.Blocks
            .Select(block => Convert(function, block, 0, liveness) ?? Convert(function, block, 1, liveness));
        return converted.Any(block => block is not null)
            ? function.Reordered([.. converted.Zip(function.Blocks, (block, original) => block ?? original)])
            : function;
    }));

    /// <summary>The block without its branch, if the arm on the given edge can be a conditional move.</summary>
    private static MachineBlock? Convert(
        MachineFunction function, MachineBlock block, int edge, Lazy<Liveness?> liveness)
    {
        if (block.End is not { Op: Op.Beq or Op.Bne, T: Reg.Zero, S: var condition } || block.Chance(edge) < RareArm)
            return null;
        if (Arm(function, block.Next[edge]) is not var (only, join) || !IsCopy(only))
            return null;
        var runsIfNonZero = (block.End.Op == Op.Bne) == (edge == 0);
        var move = only with { Op = runsIfNonZero ? Op.Movn : Op.Movz, T = condition };

        var otherArm = block.Next[1 - edge];
        if (otherArm == join)
        {
            // A conditional move reads its target too. Only one that is live is sure to have been set on the other way.
            var isSet = liveness.Value?.In[join].Contains(move.D) == true;
            return isSet ? Straightened(block, [move], join) : null;
        }
        return Arm(function, otherArm) is var (other, otherJoin) && otherJoin == join && CanRunFirst(other, move)
            ? Straightened(block, [other, move], join)
            : null;
    }

    /// <summary>To load a zero is to copy $zero.</summary>
    private static bool IsCopy(Instr instr) => instr is { Op: Op.Move } or { Op: Op.Li, Imm: 0 };

    /// <summary>Whether the other arm can run whatever the condition, for the conditional move to overrule.</summary>
    private static bool CanRunFirst(Instr other, Instr move)
    {
        var spoilsMove = other.D == move.S || other.D == move.T;
        var mayFault = other.Op.IsLoad() || other.Op == Op.Allocate;
        return other.D == move.D && !spoilsMove && !mayFault;
    }

    private static MachineBlock Straightened(MachineBlock block, ReadOnlySpan<Instr> code, int join) =>
        new([.. block.Body, .. code, Instr.Jump(block.End.Span)], [join], block.Frequency);

    /// <summary>The one instruction of a block that only sets an integer, and the block that comes next.</summary>
    private static (Instr Only, int Join)? Arm(MachineFunction function, int block) =>
        function.Blocks[block] is { Code: [var only, _], Next: [var join] }
        && Reg.IsTemp(only.D) && function.BankOf(only.D) == Bank.Integers
        && function.Graph.Predecessors[block].Length == 1
            ? (only, join)
            : null;
}
