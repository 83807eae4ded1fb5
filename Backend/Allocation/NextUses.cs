namespace Tiger.Backend;

/// <summary>How far ahead each temporary is next read, along an order of blocks that keeps loops together.</summary>
/// <remarks>
/// Distances by dataflow would take a map for each block. Positions along one order take a sorted list for each
/// temporary, and are as good where it matters: a use beyond the end of a loop is further than any within it.
/// </remarks>
internal sealed class NextUses
{
    /// <summary>What it adds to a distance to leave a loop: more than the length of any function.</summary>
    private const long LoopExit = 1L << 32;

    private readonly LoopForest loops;

    /// <summary>The position of each block's first instruction and, for a header, the one just past its loop.</summary>
    private readonly int[] start, loopEnd;

    /// <summary>For each temporary, in rising order, the positions at which it is read and written.</summary>
    private readonly int[][] reads, writes;

    /// <summary>For each temporary, a stretch of positions within which the next read is known.</summary>
    private readonly (int After, int Next)[] lastAnswers;

    public NextUses(MachineFunction function)
    {
        loops = function.Graph.Loops;
        lastAnswers = new (int, int)[function.RegisterCount];
        Order = LoopsTogether(function.Graph);
        start = new int[Order.Count];
        loopEnd = new int[Order.Count];
        var position = 0;
        foreach (var block in Order)
        {
            start[block] = position;
            position += function.Blocks[block].Code.Length;
            if (loops.Innermost(block) is { } loop)
                loopEnd[loop.Header] = position;
        }
        foreach (var loop in loops.InnerFirst.Where(loop => loop.Parent is not null))
            loopEnd[loop.Parent!.Header] = Math.Max(loopEnd[loop.Parent.Header], loopEnd[loop.Header]);
        reads = Positions(function, ofWrites: false);
        writes = Positions(function, ofWrites: true);
    }

    /// <summary>The blocks, each after all that lead to it without a cycle.</summary>
    public List<int> Order { get; }

    /// <summary>From just before an instruction to the next read of a temporary that is live there.</summary>
    public long Distance(int temp, int block, int index)
    {
        var here = start[block] + index;
        var next = NextRead(temp, here);
        long exits = 0;

        // With no read in the rest of a loop, the next is in the next iteration, or else after the loop is left.
        for (var loop = loops.Innermost(block); loop is not null && next >= loopEnd[loop.Header]; loop = loop.Parent)
        {
            var first = FirstFrom(reads[temp], start[loop.Header]);
            if (first < here)
                return exits + (loopEnd[loop.Header] - here) + (first - start[loop.Header]);
            exits += LoopExit;
        }
        return exits + next - here;
    }

    public bool IsReadIn(int temp, Loop loop) => FirstFrom(reads[temp], start[loop.Header]) < loopEnd[loop.Header];

    public bool IsWrittenIn(int temp, Loop loop) => FirstFrom(writes[temp], start[loop.Header]) < loopEnd[loop.Header];

    /// <summary>Whether one of the first so many instructions of the block reads the temporary.</summary>
    public bool IsReadWithin(int temp, int block, int count) =>
        FirstFrom(reads[temp], start[block]) < start[block] + count;

    /// <summary>The spiller asks again and again as it moves forward, so the last answer usually still holds.</summary>
    private int NextRead(int temp, int here)
    {
        ref var last = ref lastAnswers[temp];
        if (here <= last.After || here > last.Next)
            last = (here - 1, FirstFrom(reads[temp], here));
        return last.Next;
    }

    /// <summary>The first position that is not before the given one, or the greatest int.</summary>
    private static int FirstFrom(int[] positions, int from)
    {
        var found = positions.AsSpan().BinarySearch(from);
        var index = found >= 0 ? found : ~found;
        return index < positions.Length ? positions[index] : int.MaxValue;
    }

    private static List<int> LoopsTogether(FlowGraph graph)
    {
        List<int> order = new(graph.Count);
        var outermost = Enumerable.Range(0, graph.Count)
            .Where(block => graph.Loops.Depth(block) == (graph.Loops.IsHeader(block) ? 1 : 0));
        var pending = new Stack<int>(outermost.Reverse());
        while (pending.TryPop(out var block))
        {
            order.Add(block);
            if (!graph.Loops.IsHeader(block))
                continue;
            var loop = graph.Loops.Innermost(block)!;
            var parts = loop.OwnNodes.Skip(1).Concat(loop.Children.Select(inner => inner.Header));
            foreach (var part in parts.OrderDescending())
                pending.Push(part);
        }
        return order;
    }

    private int[][] Positions(MachineFunction function, bool ofWrites)
    {
        var counts = new int[function.RegisterCount];
        Visit((register, _) => counts[register]++);
        var positions = Array.ConvertAll(counts, count => count == 0 ? [] : new int[count]);
        Array.Clear(counts);
        Visit((register, position) =>
        {
            positions[register][counts[register]] = position;
            counts[register]++;
        });
        return positions;

        void Visit(Action<int, int> note)
        {
            var position = 0;
            foreach (var block in Order)
            {
                foreach (var instr in function.Blocks[block].Code)
                {
                    var sources = instr.Sources;
                    foreach (var register in ofWrites ? [instr.D] : (ReadOnlySpan<int>)sources)
                    {
                        if (Reg.IsTemp(register))
                            note(register, position);
                    }
                    position++;
                }
            }
        }
    }
}
