namespace Tiger.Ir.Graphs;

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
        for (Stack<Loop> pending = new([this]); pending.TryPop(out var loop);)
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
    private readonly Loop?[] innermost;

    public LoopForest(FlowGraph graph)
    {
        innermost = new Loop?[graph.Count];
        for (var header = graph.Count - 1; header > 0; header--)
        {
            if (graph.Predecessors[header][^1] >= header)
                Discover(graph, header);
        }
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

    private void Discover(FlowGraph graph, int header)
    {
        var latches = Array.FindAll(graph.Predecessors[header], node => graph.Dominators.Dominates(header, node));
        if (latches.Length == 0)
            return;
        var loop = innermost[header] = new Loop(header, latches);
        InnerFirst.Add(loop);
        for (Stack<int> pending = new(latches); pending.TryPop(out var node);)
        {
            var inner = innermost[node];
            while (inner?.Parent is not null)
                inner = inner.Parent;
            if (inner == loop)
                continue;
            if (inner is null)
                innermost[node] = loop;
            else
                inner.Parent = loop;
            foreach (var predecessor in graph.Predecessors[inner?.Header ?? node])
                pending.Push(predecessor);
        }
    }
}
