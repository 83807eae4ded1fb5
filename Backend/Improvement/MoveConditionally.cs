namespace Tiger.Backend;

/// <summary>Replaces a branch around a move by a conditional move.</summary>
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
internal sealed class MoveConditionally()
    : Pass<VirtualMips, VirtualMips>("move-conditionally", "replaces a branch around a move by movn or movz")
{
    public override VirtualMips Run(VirtualMips input) => new(input.Program.Map(function =>
    {
        var converted = function.Blocks.Select(block => Convert(function, block, 0) ?? Convert(function, block, 1));
        return converted.Any(block => block is not null)
            ? function.Reordered([.. converted.Zip(function.Blocks, (block, original) => block ?? original)])
            : function;
    }));

    /// <summary>The block without its branch, if the arm on the given edge can be a conditional move.</summary>
    private static MachineBlock? Convert(MachineFunction function, MachineBlock block, int edge)
    {
        if (block.End is not { Op: Op.Beq or Op.Bne, T: Reg.Zero, S: var condition } || block.Chance(edge) < 0.1
            || Arm(function, block.Next[edge]) is not ({ Op: Op.Move } or { Op: Op.Li, Imm: 0 }, var join) arm)
        {
            return null;
        }
        var op = (block.End.Op == Op.Bne) == (edge == 0) ? Op.Movn : Op.Movz;
        var move = arm.Only with { Op = op, T = condition };
        Instr[]? code = block.Next[1 - edge] == join ? [move]
            : Arm(function, block.Next[1 - edge]) is var (other, otherJoin) && otherJoin == join && other.D == move.D
                && move.S != move.D && condition != move.D && !other.Op.IsLoad() ? [other, move]
            : null;
        return code is null ? null : new([.. block.Body, .. code, Instr.Jump(block.End.Span)], [join], block.Frequency);
    }

    /// <summary>The one instruction of a block that only sets an integer, and the block that comes next.</summary>
    private static (Instr Only, int Join)? Arm(MachineFunction function, int block) =>
        function.Blocks[block] is { Code: [var only, _], Next: [var join] }
        && Reg.IsTemp(only.D) && function.BankOf(only.D) == Bank.Integers
        && function.Graph.Predecessors[block].Length == 1
            ? (only, join)
            : null;
}
