namespace Tiger.Ir;

/// <summary>Static profile estimation: a guess at how often each block runs for each call of its function.</summary>
/// <remarks>
/// A loop makes eight iterations, and its exits share the runs that entered it. Any other branch goes its first way
/// by the odds that it is given, unless one way is cold.
/// </remarks>
internal sealed class Frequencies
{
    private const double Iterations = 8;

    /// <summary>The share of a branch's runs that go to a cold block.</summary>
    private const double ColdShare = 1.0 / 64;

    /// <summary>Guesses multiply, and these bounds keep them finite and above zero.</summary>
    private const double Least = 1e-9, Most = 1e15;

    private readonly FlowGraph graph;
    private readonly Func<int, bool> isCold;
    private readonly Func<int, double> odds;
    private readonly Dictionary<Loop, int> exitCounts = [];
    private readonly double[] blocks;

    public Frequencies(FlowGraph graph, Func<int, bool> isCold, Func<int, double> odds)
    {
        this.graph = graph;
        this.isCold = isCold;
        this.odds = odds;
        for (var from = 0; from < graph.Count; from++)
        {
            foreach (var to in graph.Successors[from])
            {
                if (LoopLeft(from, to) is { } loop)
                    exitCounts[loop] = exitCounts.GetValueOrDefault(loop) + 1;
            }
        }

        // In reverse postorder a block has had all its forward edges by its turn. Back edges count as the factor.
        blocks = new double[graph.Count];
        blocks[0] = 1;
        for (var node = 0; node < graph.Count; node++)
        {
            blocks[node] = Math.Clamp(blocks[node] * (graph.Loops.IsHeader(node) ? Iterations : 1), Least, Most);
            foreach (var to in graph.Successors[node])
            {
                if (to > node)
                    blocks[to] += OfEdge(node, to);
            }
        }
    }

    public double this[int block] => blocks[block];

    public double OfEdge(int from, int to)
    {
        if (graph.Successors[from] is not [var first, var second])
            return blocks[from];
        var other = first == to ? second : first;
        return (LoopLeft(from, to), LoopLeft(from, other)) switch
        {
            ({ } loop, null) => OfExit(from, loop),
            (null, { } loop) => blocks[from] - OfExit(from, loop),
            _ when isCold(to) != isCold(other) => blocks[from] * (isCold(to) ? ColdShare : 1 - ColdShare),
            _ => blocks[from] * (to == first ? odds(from) : 1 - odds(from)),
        };
    }

    /// <summary>An even share of the runs that entered the loop, but at most half of those of the branch.</summary>
    private double OfExit(int from, Loop loop) =>
        Math.Min(blocks[loop.Header] / Iterations / exitCounts[loop], blocks[from] / 2);

    /// <summary>The outermost loop that an edge leaves.</summary>
    private Loop? LoopLeft(int from, int to)
    {
        Loop? left = null;
        var staysIn = graph.Loops.Innermost(to);
        for (var loop = graph.Loops.Innermost(from); loop is not null; loop = loop.Parent)
        {
            while (staysIn?.Depth > loop.Depth)
                staysIn = staysIn.Parent;
            if (staysIn == loop)
                break;
            left = loop;
        }
        return left;
    }
}
