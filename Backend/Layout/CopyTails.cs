namespace Tiger.Backend;

/// <summary>Tail duplication: replaces a jump to a short block by a copy of that block.</summary>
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
    : Pass<PlacedMips, PlacedMips>("copy-tails", "Tail duplication: replaces a jump to a short block by a copy of it")
{
    /// <summary>A copy saves one instruction however long it is, so a long one is a poor use of the text.</summary>
    private const int LongestTail = 20;

    /// <summary>The most instructions that are added to a program: about a sixteenth of SPIM's text segment.</summary>
    private const int Budget = 1000;

    /// <summary>The most machine instructions that these become: with a stub, a jump, and the two halves.</summary>
    private const int TextOfCheck = 6, TextOfBranch = 2, TextOfWideImmediate = 3;

    /// <summary>How often a jump must be guessed to run, for each instruction that is copied.</summary>
    private const double LeastGain = 0.06;

    public override PlacedMips Run(PlacedMips input)
    {
        var used = FailureRoutines.MostInstructions + AddStartUp.MostInstructions
            + (input.Functions.Any(function => function.Allocates) ? CollectorCode.MostInstructions : 0)
            + input.Functions.Sum(function => function.Blocks.Sum(MostText));
        var budget = Math.Min(Budget, MipsAssembly.DefaultInstructions - used);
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
            var copy = layout.Insert(block, tail);
            Consider(layout, copy);
        }
        return new(input.Program with { Functions = [.. layouts.Select(layout => layout.Finish())] });

        void Consider(Layout layout, int block)
        {
            var gain = layout.TailAfter(block) is { } tail ? layout.Entries * tail.Frequency / tail.Code.Length : 0;

            // The queue gives the least first.
            if (gain >= LeastGain)
                jumps.Enqueue((layout, block), -gain);
        }
    }

    /// <summary>The most instructions that a block can come to, with its stubs, wide immediates and jumps.</summary>
    private static int MostText(MachineBlock block) => block.Code.Sum(instr => instr switch
    {
        { Op: Op.Check } => TextOfCheck,
        { Op: Op.Allocate } => ExpandAllocations.MostInstructions,
        { Detail: MaybeNaN } => 1 + GuardComparisons.MostInstructions,
        _ when instr.Op.IsBranch() => TextOfBranch,
        _ => instr.Op.Fits(instr.Imm) ? 1 : TextOfWideImmediate,
    });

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

        /// <summary>Puts the copy just after the block, in place of its jump, and gives the copy's index.</summary>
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

        /// <summary>The edge that <see cref="Linearise"/> would give the jump: of a branch's two, the rarer.</summary>
        private static int JumpEdge(MachineBlock block) => block.Next.Length == 2 && block.Odds >= 0.5 ? 1 : 0;
    }
}
