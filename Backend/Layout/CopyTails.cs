namespace Tiger.Backend;

/// <summary>Replaces a jump to a short block by a copy of that block.</summary>
/// <remarks>
/// <code>
/// before:  li $v0, 1                  after:  li    $v0, 1
///          j  latch                           addiu $t0, $t0, 1
///          ...                                bne   $t0, $t1, loop
///   latch: addiu $t0, $t0, 1                  j     done
///          bne   $t0, $t1, loop
/// </code>
/// The jump is saved, or at worst left for the rarer way out of the copy. Text is scarce, so only jumps that run
/// often for their cost are replaced, and the program's growth has a budget.
/// </remarks>
internal sealed class CopyTails()
    : Pass<PlacedMips, PlacedMips>("copy-tails", "replace a jump to a short block by a copy of it")
{
    private const int LongestTail = 16, Budget = 1000, LargestProgram = 6000;

    /// <summary>How often a jump must run in a call, for each instruction that is copied.</summary>
    private const double LeastGain = 0.01;

    public override PlacedMips Run(PlacedMips input)
    {
        var budget = input.Size > LargestProgram ? 0 : Budget;
        return new(input.Program.Map(function => budget <= 0 ? function : Copy(function, ref budget)));
    }

    private static MachineFunction Copy(MachineFunction function, ref int budget)
    {
        List<MachineBlock> blocks = [.. function.Blocks];
        foreach (var index in Enumerable.Range(0, blocks.Count).OrderByDescending(index => blocks[index].Frequency))
        {
            var (block, room) = (blocks[index], Math.Min(budget, Math.Min(LongestTail, blocks[index].Frequency / LeastGain)));

            // A copy that ends in a jump saves nothing until that jump is replaced too.
            while (block.Next is [var next] && next != index + 1 && next != index && (room -= blocks[next].Code.Length) >= 0)
                block = blocks[next] with { Code = [.. block.Body, .. blocks[next].Code], Frequency = block.Frequency };
            if (block.Next is [var last] && last != index + 1)
                continue;
            budget -= block.Code.Length - blocks[index].Code.Length;
            blocks[index] = block;
        }
        return function.InOrder(blocks, [.. FlowGraph.ReversePostorder([.. blocks.Select(block => block.Next)]).Order()]);
    }
}
