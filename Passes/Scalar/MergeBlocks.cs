using Tiger.Ir.Cfg;

namespace Tiger.Passes;

/// <summary>
/// Control-flow simplification (block merging): skips empty blocks, and joins a block to the only one that leads to it.
/// </summary>
/// <remarks>
/// <code>
/// L0: x := 1; goto L1    L1: goto L2    L2: y := 2; return
/// L0: x := 1; y := 2; return
/// </code>
/// An empty block that enters a loop stays: it is where the loop's invariants go.
/// </remarks>
internal sealed class MergeBlocks<T>()
    : FunctionPass<T>("merge-blocks", "Control-flow simplification: skips empty blocks and joins straight lines")
    where T : CfgFamily
{
    protected override Function Run(Function function) => JoinLines(SkipEmpty(function));

    private static Function SkipEmpty(Function function)
    {
        var editor = new FunctionEditor(function);

        // Backward, so that where a forward jump ends up is already known.
        var destinations = new int[function.Blocks.Length];
        for (var index = destinations.Length - 1; index >= 0; index--)
        {
            destinations[index] = index;
            if (function.Blocks[index] is { Body: [], End: Jump(var to, _) } && CanSkip(function.Graph, index, to))
                destinations[index] = to > index ? destinations[to] : to;
        }
        Func<int, int> destinationOf = target => destinations[target];
        for (var index = 0; index < destinations.Length; index++)
            editor.SetEnd(index, function.Blocks[index].End.MapSuccessors(destinationOf));
        return editor.Finish();
    }

    // A loop keeps its header, its preheader, and the latch that several edges share.
    private static bool CanSkip(FlowGraph graph, int empty, int to)
    {
        var isHeader = graph.IsJumpedBackTo(empty);
        var isPreheader = to > empty && graph.IsJumpedBackTo(to);
        var isSharedLatch = to < empty && graph.Predecessors[empty].Length > 1;
        return !isHeader && !isPreheader && !isSharedLatch;
    }

    private static Function JoinLines(Function function)
    {
        var editor = new FunctionEditor(function);
        var isJoined = new bool[function.Blocks.Length];
        for (var first = 0; first < isJoined.Length; first++)
        {
            if (isJoined[first] || Follower(function, first) is null)
                continue;
            var last = first;
            List<Instruction> body = [.. function.Blocks[first].Body];
            while (Follower(function, last) is { } next)
            {
                body.AddRange(function.Blocks[next].Body);
                isJoined[next] = true;
                last = next;
            }
            editor[first] = function.Blocks[first] with { Body = [.. body], End = function.Blocks[last].End };
        }
        return editor.Finish();
    }

    /// <summary>The block that this one jumps to, if nothing else leads there.</summary>
    private static int? Follower(Function function, int block) =>
        function.Blocks[block].End is Jump(var to, _) && function.Graph.Predecessors[to].Length == 1 ? to : null;
}
