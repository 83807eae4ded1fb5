namespace Tiger.Ir;

/// <summary>The edges between a function's blocks, and what follows from them alone.</summary>
/// <remarks>
/// Dominators and loops assume that the nodes are all reachable from node 0 and numbered in reverse postorder, so that
/// an edge closes a cycle just when it does not lead to a higher number.
/// </remarks>
internal sealed class FlowGraph(int[][] successors)
{
    private int[][]? predecessors;
    private Dominators? dominators;
    private LoopForest? loops;

    public int Count => successors.Length;

    public int[][] Successors => successors;

    /// <summary>For each node, the nodes that lead to it, in rising order.</summary>
    public int[][] Predecessors => predecessors ??= Reverse(successors);

    public Dominators Dominators => dominators ??= new(this);

    public LoopForest Loops => loops ??= new(this);

    /// <summary>Whether a node starts a cycle.</summary>
    public bool IsJumpedBackTo(int node) => Predecessors[node] is [.., var last] && last >= node;

    /// <summary>Where one node stands among the predecessors of another.</summary>
    public int PositionOfEdge(int from, int to) => Array.BinarySearch(Predecessors[to], from);

    /// <summary>The only node that enters a loop, if there is one and it leads nowhere else.</summary>
    public int? PreheaderOf(Loop loop)
    {
        // The latches come after the header, so an only way in is the first of its predecessors.
        var sources = Predecessors[loop.Header];
        var hasOneEntry = sources.Length == loop.Latches.Length + 1;
        return hasOneEntry && successors[sources[0]].Length == 1 ? sources[0] : null;
    }

    /// <summary>The nodes that node 0 reaches, each before its successors except along a cycle.</summary>
    /// <remarks>A node's first successor comes first, which keeps the order of the source.</remarks>
    public static List<int> ReversePostorder(int[][] successors)
    {
        List<int> order = new(successors.Length);
        var seen = new bool[successors.Length];
        var path = new Stack<(int Node, int Left)>();
        seen[0] = true;
        path.Push((0, successors[0].Length));
        while (path.TryPop(out var step))
        {
            if (step.Left == 0)
            {
                order.Add(step.Node);
                continue;
            }
            path.Push((step.Node, step.Left - 1));
            var next = successors[step.Node][step.Left - 1];
            if (!seen[next])
            {
                seen[next] = true;
                path.Push((next, successors[next].Length));
            }
        }
        order.Reverse();
        return order;
    }

    /// <summary>For each node, the nodes with an edge to it, in rising order.</summary>
    public static int[][] Reverse(int[][] edges)
    {
        var counts = new int[edges.Length];
        foreach (var targets in edges)
        {
            foreach (var target in targets)
                counts[target]++;
        }
        var reversed = Array.ConvertAll(counts, count => count == 0 ? [] : new int[count]);
        for (var node = edges.Length - 1; node >= 0; node--)
        {
            foreach (var target in edges[node])
            {
                counts[target]--;
                reversed[target][counts[target]] = node;
            }
        }
        return reversed;
    }
}
