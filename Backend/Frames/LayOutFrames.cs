namespace Tiger.Backend;

/// <summary>Frame layout and shrink-wrapping: turns slots into words of the stack, and moves $sp over them.</summary>
/// <remarks>
/// <code>
/// AllocatedMips:  spill  $ra, [0]      FramedMips:  addiu $sp, $sp, -4
///                 jal    f                          sw    $ra, 0($sp)
///                 reload $ra, [0]                   jal   f
///                                                   lw    $ra, 0($sp)
///                                                   addiu $sp, $sp, 4
/// </code>
/// A function without slots has no frame. Only a call can harm the words below $sp, so a shrink-wrapped frame is open
/// just in the blocks from a function's first call to its last; the others reach their slots by negative offsets.
/// </remarks>
internal sealed class LayOutFrames(bool shrinkWraps) : Pass<AllocatedMips, FramedMips>(
    "lay-out-frames", "Frame layout and shrink-wrapping: gives slots their place on the stack")
{
    private const int SlotBytes = 4;

    public override FramedMips Run(AllocatedMips input) => new(input.Program.Map(function =>
        (function.SlotCount == 0 ? function : LayOut(function)) with { SlotCount = 0, Unallocated = null }));

    private MachineFunction LayOut(MachineFunction function)
    {
        var size = SlotBytes * function.SlotCount;
        var predecessors = function.Graph.Predecessors;
        var isOpen = shrinkWraps ? BetweenCalls(function) : Array.ConvertAll(predecessors, _ => true);
        return function.Rewritten((index, code) =>
        {
            // Edges are split, so one that opens or closes the frame is the only way into a block or out of one.
            var block = function.Blocks[index];
            if (predecessors[index] is [])
                Adjust(wasOpen: false, isOpen[index], block.Code[0].Span);
            else if (predecessors[index] is [var only])
                Adjust(isOpen[only], isOpen[index], block.Code[0].Span);
            foreach (var instr in block.Body)
                code.Add(OnStack(instr, isOpen[index] ? 0 : -size));
            if (block.Next is [var next] && predecessors[next].Length > 1)
                Adjust(isOpen[index], isOpen[next], block.End.Span);
            else if (block.End.Op is Op.Jr or Op.TailCall)
                Adjust(isOpen[index], opens: false, block.End.Span);
            code.Add(block.End);

            void Adjust(bool wasOpen, bool opens, Span span)
            {
                if (wasOpen != opens)
                    code.Add(new(Op.Addiu, Reg.Sp, Reg.Sp, Reg.Zero, opens ? -size : size, span));
            }
        });
    }

    /// <param name="frame">Where the frame starts, from $sp.</param>
    private static Instr OnStack(Instr instr, int frame) => instr.Op is Op.Spill or Op.Reload
        ? instr with { Op = instr.Op == Op.Spill ? Op.Sw : Op.Lw, S = Reg.Sp, Imm = frame + (SlotBytes * instr.Imm) }
        : instr;

    /// <summary>The blocks that both follow and precede a call, where a block that calls does both.</summary>
    private static bool[] BetweenCalls(MachineFunction function)
    {
        var graph = function.Graph;
        var calls = function.Blocks.Select(block => block.Code.Any(instr => instr.Op == Op.Jal)).ToArray();
        var followsCall = Dataflow.Solve(graph, new PassesCall(FlowDirection.Forward, calls)).Out;
        var precedesCall = Dataflow.Solve(graph, new PassesCall(FlowDirection.Backward, calls)).In;
        bool IsBetween(int block) => followsCall[block] && precedesCall[block];

        // To take in a block that leads straight in or out costs nothing, and reads better.
        bool IsStraight(int block) => graph.Predecessors[block].Length <= 1 && graph.Successors[block].Length <= 1;
        bool Adjoins(int block) => graph.Predecessors[block].Concat(graph.Successors[block]).Any(IsBetween);
        return [.. Enumerable.Range(0, graph.Count).Select(block =>
            IsBetween(block) || (IsStraight(block) && Adjoins(block)))];
    }

    /// <summary>Whether some path, followed in the given direction, has passed a call.</summary>
    private sealed class PassesCall(FlowDirection direction, bool[] calls) : IDataflowAnalysis<bool>
    {
        public FlowDirection Direction => direction;

        public bool Bottom => false;

        public bool Join(bool first, bool second) => first || second;

        public bool Transfer(int block, bool fact) => fact || calls[block];

        public bool HasGrown(bool earlier, bool later) => later != earlier;
    }
}
