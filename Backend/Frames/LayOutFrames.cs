namespace Tiger.Backend;

/// <summary>Turns slots into words of the stack, and moves $sp over them.</summary>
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
internal sealed class LayOutFrames(bool shrinkWraps)
    : Pass<AllocatedMips, FramedMips>("lay-out-frames", "gives slots their place on the stack")
{
    public override FramedMips Run(AllocatedMips input) => new(input.Program.Map(function =>
        (function.SlotCount == 0 ? function : LayOut(function)) with { SlotCount = 0, Unallocated = null }));

    private MachineFunction LayOut(MachineFunction function)
    {
        var (size, predecessors) = (4 * function.SlotCount, function.Graph.Predecessors);
        var isOpen = shrinkWraps ? BetweenCalls(function) : Array.ConvertAll(predecessors, _ => true);
        return function.Rewritten((index, code) =>
        {
            // Edges are split, so one that opens or closes the frame is the only way into a block or out of one.
            var block = function.Blocks[index];
            if (predecessors[index].Length <= 1)
                Adjust(index > 0 && isOpen[predecessors[index][0]], isOpen[index], block.Code[0].Span);
            foreach (var instr in block.Body)
                code.Add(OnStack(instr, isOpen[index] ? 0 : -size));
            if (block.Next is [var next] && predecessors[next].Length > 1)
                Adjust(isOpen[index], isOpen[next], block.End.Span);
            else if (block.End.Op is Op.Jr or Op.TailCall)
                Adjust(isOpen[index], false, block.End.Span);
            code.Add(block.End);

            void Adjust(bool wasOpen, bool opens, Span span)
            {
                if (wasOpen != opens)
                    code.Add(new(Op.Addiu, Reg.Sp, Reg.Sp, Reg.Zero, opens ? -size : size, span));
            }
        });
    }

    private static Instr OnStack(Instr instr, int frame) => instr.Op is Op.Spill or Op.Reload
        ? instr with { Op = instr.Op == Op.Spill ? Op.Sw : Op.Lw, S = Reg.Sp, Imm = frame + (4 * instr.Imm) }
        : instr;

    private static bool[] BetweenCalls(MachineFunction function)
    {
        var (successors, predecessors) = (function.Graph.Successors, function.Graph.Predecessors);
        var blocks = Enumerable.Range(0, successors.Length);
        var calling = blocks.Where(block => function.Blocks[block].Code.Any(instr => instr.Op == Op.Jal)).ToArray();
        var (after, before) = (Reached(calling, successors), Reached(calling, predecessors));
        bool IsBetween(int block) => after[block] && before[block];

        // To take in a block that leads straight in or out costs nothing, and reads better.
        bool IsDoorway(int block) => predecessors[block].Length <= 1 && successors[block].Length <= 1
            && predecessors[block].Concat(successors[block]).Any(IsBetween);
        return [.. blocks.Select(block => IsBetween(block) || IsDoorway(block))];
    }

    private static bool[] Reached(int[] from, int[][] edges)
    {
        var isReached = new bool[edges.Length];
        for (Stack<int> pending = new(from); pending.TryPop(out var block);)
        {
            if (!isReached[block])
                Array.ForEach(edges[block], pending.Push);
            isReached[block] = true;
        }
        return isReached;
    }
}
