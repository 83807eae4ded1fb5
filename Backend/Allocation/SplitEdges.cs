namespace Tiger.Backend;

/// <summary>Critical edge splitting: puts an empty block on each edge that leads from a branch to a join.</summary>
/// <remarks>
/// <code>
/// VirtualMips:  B0: beq %x, $zero, B2 else B1     SplitMips:  B0: beq %x, $zero, B3 else B1
///               B1: ...; j B2                                 B1: ...; j B2
///                                                             B3: j B2
/// </code>
/// The allocator may need to store or reload on just that edge. Blocks that stay empty are dropped later.
/// </remarks>
internal sealed class SplitEdges()
    : Pass<VirtualMips, SplitMips>("split-edges", "Critical edge splitting: makes room for code on every edge")
{
    public override SplitMips Run(VirtualMips input) => new(input.Program.Map(Split));

    private static MachineFunction Split(MachineFunction function)
    {
        List<MachineBlock> blocks = [.. function.Blocks];
        for (var from = 0; from < function.Blocks.Length; from++)
        {
            var block = blocks[from];
            if (block.Next.Length != 2)
                continue;
            var taken = SplitIfCritical(block, edge: 0);
            var otherwise = SplitIfCritical(block, edge: 1);
            blocks[from] = block with { Next = [taken, otherwise] };
        }
        var split = blocks.Count == function.Blocks.Length ? function : function.Reordered(blocks);
        return split with { Unallocated = split };

        // Gives the block that the edge leads to from now on.
        int SplitIfCritical(MachineBlock block, int edge)
        {
            var to = block.Next[edge];
            if (function.Graph.Predecessors[to].Length == 1)
                return to;
            blocks.Add(new([Instr.Jump(block.End.Span)], [to], block.Frequency * block.Chance(edge)));
            return blocks.Count - 1;
        }
    }
}
