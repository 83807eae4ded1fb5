namespace Tiger.Backend;

/// <summary>Coalesced move elimination: drops the moves whose two ends were given the same register.</summary>
/// <remarks>
/// <code>
/// before:  move  $a0, $a0         after:  addiu $v0, $a0, 1
///          addiu $v0, $a0, 1
/// </code>
/// The allocator leaves them in, so that its validator can follow each value.
/// </remarks>
internal sealed class DropIdleMoves()
    : Pass<FramedMips, FramedMips>("drop-idle-moves", "Coalesced move elimination: drops moves of a register to itself")
{
    public override FramedMips Run(FramedMips input) => new(input.Program.Map(function =>
        function.Mapped(instr => instr.Op == Op.Move && instr.D == instr.S ? null : instr)));
}
