namespace Tiger.Backend;

/// <summary>
/// Code sinking: moves an instruction past a branch, when only one way out of the branch reads its result.
/// </summary>
/// <remarks>
/// <code>
/// before:  move $t0, $ra             after:  beq  $a0, $zero, leave
///          beq  $a0, $zero, leave            move $t0, $ra
///          jal  f                            jal  f
/// </code>
/// So a function saves its return address and its arguments only on the paths that call.
/// </remarks>
internal sealed class SinkWrites() : Pass<FramedMips, FramedMips>(
    "sink-writes", "Code sinking: computes a value only on the side of a branch that reads it")
{
    public override FramedMips Run(FramedMips input) => new(input.Program.Map(function =>
    {
        var liveIn = Live.Registers(function);
        var blocks = function.Blocks.ToBuilder();
        for (var block = 0; block < blocks.Count; block++)
        {
            if (blocks[block].Next.Length == 2)
                Sink(function.Graph, blocks, block, liveIn);
        }
        return function with { Blocks = blocks.ToImmutable() };
    }));

    private static void Sink(FlowGraph graph, ImmutableArray<MachineBlock>.Builder blocks, int index, ulong[] liveIn)
    {
        var block = blocks[index];
        List<Instr> kept = [];

        // The registers that the instructions which stay, from here to the branch, read and write.
        ulong readLater = 0, writtenLater = 0;
        for (var i = block.Code.Length - 1; i >= 0; i--)
        {
            var instr = block.Code[i];
            var canPassTheRest = !(readLater | writtenLater).Has(instr.D) && (instr.MachineReads & writtenLater) == 0;
            var reader = CanMove(instr) && canPassTheRest ? SoleReader(block, instr.D, liveIn) : null;

            // A block that is still empty will vanish, and to put code in it may cost a jump.
            if (reader is { } to && graph.Predecessors[to].Length == 1 && !blocks[to].Body.IsEmpty)
            {
                blocks[to] = blocks[to].StartingWith(instr);
                liveIn[to] = Live.Before(instr, liveIn[to]);
                continue;
            }
            kept.Add(instr);
            readLater |= instr.MachineReads;
            writtenLater |= instr.Op == Op.Jal ? Bank.Allocatable : instr.MachineWrites;
        }
        kept.Reverse();
        blocks[index] = block.With(kept);
    }

    /// <summary>Whether it depends on nothing but the registers that it names.</summary>
    private static bool CanMove(Instr instr) =>
        Bank.Allocatable.Has(instr.D) && !instr.Op.IsLoad()
        && instr.Op is not (Op.Mflo or Op.Mfhi or Op.Movf or Op.Allocate);

    private static int? SoleReader(MachineBlock block, int register, ulong[] liveIn) =>
        (liveIn[block.Next[0]].Has(register), liveIn[block.Next[1]].Has(register)) switch
        {
            (true, false) => block.Next[0],
            (false, true) => block.Next[1],
            _ => null,
        };
}
