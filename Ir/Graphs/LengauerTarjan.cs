namespace Tiger.Ir;

/// <summary>Lengauer and Tarjan's algorithm for immediate dominators (Appel, section 19.2).</summary>
/// <remarks>
/// A node's semidominator is the earliest node, in depth-first order, with a path to it through later nodes only.
/// Among the nodes on the spanning tree from just below there down to the node, take the one whose semidominator is
/// earliest. If that is the same semidominator, it is the immediate dominator; if not, the two nodes have the same
/// immediate dominator. Unlike the iterative algorithm, this is near linear however deep the loops nest.
/// </remarks>
internal sealed class LengauerTarjan
{
    private const int None = -1;

    private readonly FlowGraph graph;

    /// <summary>The nodes in depth-first preorder. The entry comes first.</summary>
    private readonly int[] preorder;
    private readonly Vertex[] nodes;
    private readonly Stack<int> path = new();

    private LengauerTarjan(FlowGraph graph)
    {
        this.graph = graph;
        preorder = new int[graph.Count];
        nodes = new Vertex[graph.Count];
        Array.Fill(nodes, new() { Number = None, Ancestor = None, FirstInBucket = None });
    }

    /// <summary>Each node's immediate dominator. The entry is its own.</summary>
    public static int[] ImmediateDominators(FlowGraph graph) => new LengauerTarjan(graph).Run();

    private int[] Run()
    {
        NumberDepthFirst();

        // At first each node has either its semidominator here, or a node that has the same immediate dominator.
        var dominator = new int[graph.Count];
        for (var number = graph.Count - 1; number > 0; number--)
        {
            var node = preorder[number];
            var parent = nodes[node].Parent;
            FindSemidominator(node);
            nodes[node].Ancestor = parent;
            nodes[node].Best = node;
            for (var below = nodes[parent].FirstInBucket; below != None; below = nodes[below].NextInBucket)
            {
                var best = AncestorWithEarliestSemidominator(below);
                dominator[below] = nodes[best].Semi == nodes[below].Semi ? parent : best;
            }
            nodes[parent].FirstInBucket = None;
        }
        foreach (var node in preorder.AsSpan(1))
        {
            if (dominator[node] != preorder[nodes[node].Semi])
                dominator[node] = dominator[dominator[node]];
        }
        return dominator;
    }

    private void NumberDepthFirst()
    {
        var count = 0;
        path.Push(0);
        while (path.TryPop(out var node))
        {
            if (nodes[node].Number != None)
                continue;
            nodes[node].Number = count;
            preorder[count] = node;
            count++;
            foreach (var successor in graph.Successors[node])
            {
                if (nodes[successor].Number != None)
                    continue;
                nodes[successor].Parent = node;
                path.Push(successor);
            }
        }
    }

    /// <summary>Finds the semidominator, and puts the node in its bucket. All later nodes must have theirs.</summary>
    private void FindSemidominator(int node)
    {
        var semi = nodes[node].Number;
        foreach (var predecessor in graph.Predecessors[node])
        {
            var isLater = nodes[predecessor].Number > nodes[node].Number;
            var candidate = isLater
                ? nodes[AncestorWithEarliestSemidominator(predecessor)].Semi
                : nodes[predecessor].Number;
            semi = Math.Min(semi, candidate);
        }
        nodes[node].Semi = semi;
        nodes[node].NextInBucket = nodes[preorder[semi]].FirstInBucket;
        nodes[preorder[semi]].FirstInBucket = node;
    }

    /// <summary>Searches a node and its finished ancestors, and compresses the path for the next search.</summary>
    private int AncestorWithEarliestSemidominator(int start)
    {
        for (var node = start; nodes[nodes[node].Ancestor].Ancestor != None; node = nodes[node].Ancestor)
            path.Push(node);
        while (path.TryPop(out var node))
        {
            var above = nodes[nodes[node].Ancestor];
            if (nodes[above.Best].Semi < nodes[nodes[node].Best].Semi)
                nodes[node].Best = above.Best;
            nodes[node].Ancestor = above.Ancestor;
        }
        return nodes[start].Best;
    }

    /// <param name="Number">Its place in depth-first preorder.</param>
    /// <param name="Parent">Its parent in the spanning tree.</param>
    /// <param name="Semi">The number of its semidominator.</param>
    /// <param name="Ancestor">Once it is finished, a node further up the spanning tree.</param>
    /// <param name="Best">The node with the earliest semidominator, from here to just below that ancestor.</param>
    /// <param name="FirstInBucket">The head of the list of the nodes that have this one for semidominator.</param>
    /// <param name="NextInBucket">The next node with the same semidominator as this one.</param>
    private record struct Vertex(
        int Number, int Parent, int Semi, int Ancestor, int Best, int FirstInBucket, int NextInBucket);
}
