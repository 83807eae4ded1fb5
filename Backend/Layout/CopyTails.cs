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
/// The jump is saved, or at worst left for the rarer way out of the copy, where it may be replaced in its turn. Text
/// is scarce, so the jumps that run most for the size of their copies go first, until a budget is spent.
/// </remarks>
internal sealed class CopyTails()
    : Pass<PlacedMips, PlacedMips>("copy-tails", "replaces a jump to a short block by a copy of it")
{
    private const int LongestTail = 20, Budget = 1000;

    /// <summary>How often a jump must be guessed to run, for each instruction that is copied.</summary>
    private const double LeastGain = 0.06;

    public override PlacedMips Run(PlacedMips input)
    {
        var budget = Math.Min(Budget, MipsAssembly.DefaultInstructions - FailureRoutines.MostInstructions
            - AddStartUp.MostInstructions - input.Functions.Sum(function => function.Blocks.Sum(MostText)));
        if (budget <= 0)
            return input;
        var entries = input.Program.GuessEntries();
        var layouts = input.Functions.Select((function, index) => new Layout(function, entries[index])).ToList();
        PriorityQueue<(Layout, int), double> jumps = new();
        foreach (var layout in layouts)
        {
            for (var block = 0; block < layout.Count; block++)
                Consider(layout, block);
        }
        while (jumps.TryDequeue(out var jump, out _))
        {
            var (layout, block) = jump;
            if (layout.TailAfter(block) is not { } tail || MostText(tail) > budget)
                continue;
            budget -= MostText(tail);
            Consider(layout, layout.Insert(block, tail));
        }
        return new(input.Program with { Functions = [.. layouts.Select(layout => layout.Finish())] });

        void Consider(Layout layout, int block)
        {
            var gain = layout.TailAfter(block) is { } tail ? layout.Entries * tail.Frequency / tail.Code.Length : 0;
            if (gain >= LeastGain)
                jumps.Enqueue((layout, block), -gain);
        }
    }

    /// <summary>The most instructions that a block can come to, with its stubs, wide immediates and jumps.</summary>
    private static int MostText(MachineBlock block) => block.Code.Sum(instr =>
        instr.Op == Op.Check ? 6
        : instr.Detail is MaybeNaN ? 1 + GuardComparisons.MostInstructions
        : instr.Op.IsBranch() ? 2 : instr.Op.Fits(instr.Imm) ? 1 : 3);

    /// <summary>A function's blocks as a list that copies can be put into.</summary>
    private sealed class Layout(MachineFunction function, double entries)
    {
        private const int End = -1;

        private readonly List<MachineBlock> blocks = [.. function.Blocks];
        private readonly List<int> follower = [.. Enumerable.Range(1, function.Blocks.Length - 1), End];

        public double Entries => entries;

        public int Count => blocks.Count;

        /// <summary>If the block needs a jump, the code that could stand in its place.</summary>
        public MachineBlock? TailAfter(int index)
        {
            var block = blocks[index];
            if (block.Next.Length == 0 || block.Next.Contains(follower[index]))
                return null;
            var tail = blocks[block.Next[JumpEdge(block)]];

            // A copy that ends in a jump saves nothing, so it must take in that jump's target too.
            for (var steps = 0; tail.Next is [var next] && next != follower[index]; steps++)
            {
                if (steps + tail.Code.Length > LongestTail)
                    return null;
                tail = blocks[next] with { Code = [.. tail.Body, .. blocks[next].Code] };
            }
            var frequency = block.Frequency * block.Chance(JumpEdge(block));
            return tail.Code.Length > LongestTail ? null : tail with { Frequency = frequency };
        }

        public int Insert(int index, MachineBlock tail)
        {
            int[] next = [.. blocks[index].Next];
            next[JumpEdge(blocks[index])] = blocks.Count;
            blocks[index] = blocks[index] with { Next = next };
            follower.Add(follower[index]);
            follower[index] = blocks.Count;
            blocks.Add(tail);
            return blocks.Count - 1;
        }

        public MachineFunction Finish()
        {
            var reachable = FlowGraph.ReversePostorder([.. blocks.Select(block => block.Next)]).ToHashSet();
            List<int> order = [];
            for (var block = 0; block != End; block = follower[block])
                order.Add(block);
            return function.InOrder(blocks, order.FindAll(reachable.Contains));
        }

        private static int JumpEdge(MachineBlock block) => block.Next.Length == 2 && block.Odds >= 0.5 ? 1 : 0;
    }
}
