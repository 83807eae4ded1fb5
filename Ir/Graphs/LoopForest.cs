namespace Tiger.Ir;

/// <summary>A natural loop: a header, and the nodes that lead back to it without passing it.</summary>
internal sealed class Loop(int header, int[] latches)
{
    public int Header => header;

    /// <summary>The nodes that jump back to the header.</summary>
    public int[] Latches => latches;

    public Loop? Parent { get; set; }

    public List<Loop> Children { get; } = [];

    /// <summary>1 for an outermost loop.</summary>
    public int Depth { get; set; }

    /// <summary>Its nodes that are in no inner loop, in rising order.</summary>
    public List<int> OwnNodes { get; } = [];

    /// <summary>All its nodes, in rising order, and so with the header first.</summary>
    public List<int> Nodes()
    {
        List<int> nodes = [];
        var pending = new Stack<Loop>([this]);
        while (pending.TryPop(out var loop))
        {
            nodes.AddRange(loop.OwnNodes);
            loop.Children.ForEach(pending.Push);
        }
        nodes.Sort();
        return nodes;
    }
}

/// <summary>The natural loops of a graph, and how they nest. A cycle with two entries is not one of them.</summary>
internal sealed class LoopForest
{
    /// <summary>
    /// Of a deeper nest only this many inner levels count as loops; the outer ones are mere cycles, like those with two
    /// entries. So whatever is done for each loop around a block takes constant time.
    /// </summary>
    public const int DeepestNest = 32;

    private readonly Loop?[] innermost;

    public LoopForest(FlowGraph graph)
    {
        innermost = new Loop?[graph.Count];

        // In reverse postorder an inner loop's header comes after that of the loop around it.
        DisjointSets? collapsed = null;
        for (var header = graph.Count - 1; header > 0; header--)
        {
            if (!graph.IsJumpedBackTo(header))
                continue;
            collapsed ??= new(graph.Count);
            Discover(graph, header, collapsed);
        }
        if (InnerFirst.Count > DeepestNest)
            ForgetOuterLevels();
        for (var i = InnerFirst.Count - 1; i >= 0; i--)
        {
            var loop = InnerFirst[i];
            loop.Depth = (loop.Parent?.Depth ?? 0) + 1;
            loop.Parent?.Children.Add(loop);
        }
        for (var node = 0; node < graph.Count; node++)
            innermost[node]?.OwnNodes.Add(node);
    }

    /// <summary>Every loop, each before the loops around it.</summary>
    public List<Loop> InnerFirst { get; } = [];

    /// <summary>The loops of no more than so many nodes, each after the loops around it.</summary>
    public IEnumerable<Loop> OuterFirstUpTo(int mostNodes)
    {
        var nodeCounts = new Dictionary<Loop, int>();
        foreach (var loop in InnerFirst)
            nodeCounts[loop] = loop.OwnNodes.Count + loop.Children.Sum(inner => nodeCounts[inner]);
        return Enumerable.Reverse(InnerFirst).Where(loop => nodeCounts[loop] <= mostNodes);
    }

    public Loop? Innermost(int node) => innermost[node];

    public int Depth(int node) => innermost[node]?.Depth ?? 0;

    public bool IsHeader(int node) => innermost[node]?.Header == node;

    public bool Contains(Loop loop, int node)
    {
        var around = innermost[node];
        while (around is not null && around.Depth > loop.Depth)
            around = around.Parent;
        return around == loop;
    }

    /// <summary>
    /// Walks back from the latches to the header, stepping over each inner loop as if it were a node.
    /// </summary>
    /// <param name="collapsed">Each loop found so far is one set, for which its header stands.</param>
    private void Discover(FlowGraph graph, int header, DisjointSets collapsed)
    {
        var latches = Array.FindAll(graph.Predecessors[header], node => graph.Dominators.Dominates(header, node));
        if (latches.Length == 0)
            return;
        var loop = new Loop(header, latches);
        innermost[header] = loop;
        InnerFirst.Add(loop);
        var pending = new Stack<int>(latches);
        while (pending.TryPop(out var reached))
        {
            var node = collapsed.Find(reached);
            if (node == header)
                continue;
            collapsed.Join(header, node);
            if (innermost[node] is { } inner)
                inner.Parent = loop;
            else
                innermost[node] = loop;
            foreach (var predecessor in graph.Predecessors[node])
                pending.Push(predecessor);
        }
    }

    private void ForgetOuterLevels()
    {
        // By header, the levels of loops inside each loop.
        var levelsInside = new int[innermost.Length];
        foreach (var loop in InnerFirst)
        {
            if (loop.Parent is { Header: var outer })
                levelsInside[outer] = Math.Max(levelsInside[outer], levelsInside[loop.Header] + 1);
        }
        bool IsForgotten(Loop? loop) => loop is not null && levelsInside[loop.Header] >= DeepestNest;
        InnerFirst.RemoveAll(IsForgotten);
        foreach (var loop in InnerFirst.Where(loop => IsForgotten(loop.Parent)))
            loop.Parent = null;
        for (var node = 0; node < innermost.Length; node++)
        {
            if (IsForgotten(innermost[node]))
                innermost[node] = null;
        }
    }
}
