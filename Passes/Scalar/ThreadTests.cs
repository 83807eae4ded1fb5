using Tiger.Ir.Cfg;

namespace Tiger.Passes;

/// <summary>
/// Conditional branch elimination (jump threading by ranges): sends an edge straight past the tests that the facts on
/// it decide.
/// </summary>
/// <remarks>
/// <code>
/// if n &lt; 2 goto L2 else L1    L1: ...; goto L2    L2: if n &lt; 3 goto L3 else L4
/// if n &lt; 2 goto L3 else L1    L1: ...; goto L2    L2: if n &lt; 3 goto L3 else L4
/// </code>
/// <c>thread-jumps</c> does the same for constants, at less cost. Inlined recursion and unrolled loops repeat their
/// tests with other bounds, which takes ranges.
/// </remarks>
internal sealed class ThreadTests() : FunctionPass<LinkedCfg>(
    "thread-tests", "Conditional branch elimination: jumps past tests that the ranges on an edge decide")
{
    /// <summary>The most quads to follow from one edge, which keeps the pass linear.</summary>
    private const int LongestPath = 24;

    /// <summary>The most quads to copy, apart from moves, which are likely to be coalesced.</summary>
    private const int MostCopied = 4;

    /// <summary>In quads. A larger function is not worth another walk of its ranges.</summary>
    private const int LargestFunction = 3000;

    protected override Function Run(Function function)
    {
        if (function.Size > LargestFunction || !Array.Exists(function.Graph.Predecessors, edges => edges.Length > 1))
            return function;
        var ranges = RangeWalk.Single(function);
        var editor = new FunctionEditor(function);
        ranges.Visit(value =>
        {
            if (value.Instruction is not Terminator)
                return;
            foreach (var next in function.Graph.Successors[value.Block])
            {
                var isJoin = function.Graph.Predecessors[next].Length > 1;
                if (isJoin && new Path(ranges, value.Block, next).Thread() is { } shortcut)
                    editor.Redirect(value.Block, next, editor.Add(shortcut));
            }
        });
        return editor.Finish();
    }

    /// <summary>The way on from one edge. The walk must stand at the end of the edge's first block.</summary>
    private sealed class Path(RangeWalk ranges, int start, int join)
    {
        private readonly Condition? onEdge = Condition.OnEdge(ranges.Walk.Values, start, join);

        /// <summary>What each phi on the path gets along it.</summary>
        private readonly Dictionary<Value, Term> arrivals = [];

        private ValueGraph Values => ranges.Walk.Values;

        private FlowGraph Graph => Values.Function.Graph;

        /// <summary>A block that does what the path does, up to the last test that is decided.</summary>
        public Block? Thread()
        {
            Block? best = null;
            List<Instruction> body = [];
            var length = 0;
            var (from, at) = (start, join);

            // Passing a loop's header would give the loop a second entry, and jumping to it a second latch.
            while (!Graph.IsJumpedBackTo(at))
            {
                var block = Values.Function.Blocks[at];
                length += block.Size;
                if (length > LongestPath)
                    break;
                body.AddRange(block.Body);
                Arrive(from, at);
                if (!IsCheap(body) || Next(at) is not { } next)
                    break;
                if (block.End is Branch && !Graph.IsJumpedBackTo(next))
                    best = block with { Body = [.. body], End = new Jump(next, block.End.Span) };
                (from, at) = (at, next);
            }
            return best;
        }

        private static bool IsCheap(List<Instruction> body) =>
            !body.Exists(each => each is Call or Invoke) && body.Count(each => each is not Move) <= MostCopied;

        private void Arrive(int from, int at)
        {
            var edge = Graph.PositionOfEdge(from, at);
            foreach (var phi in Values.Phis[at])
                arrivals[phi] = OnPath(phi.Inputs[edge].Term);
        }

        private Term OnPath(Term term) =>
            term.Base is { } value && arrivals.TryGetValue(value, out var input) ? input + term.Offset : term;

        /// <summary>The block after this one, if that is certain.</summary>
        private int? Next(int block)
        {
            var end = Values.Instructions[block][^1];
            if (end.Instruction is Jump jump)
                return jump.To;
            if (end.Instruction is not Branch branch || Condition.Of(end) is not var (left, relation, right))
                return null;
            var test = new Condition(OnPath(left), relation, OnPath(right));
            if (ranges.Facts.ProvesGiven(onEdge, test))
                return branch.Then;
            return ranges.Facts.ProvesGiven(onEdge, test.Negated) ? branch.Else : null;
        }
    }
}
