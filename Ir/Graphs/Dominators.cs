namespace Tiger.Ir.Graphs;

/// <summary>Which nodes lie on every path to which, by the iterative method of Cooper, Harvey and Kennedy.</summary>
internal sealed class Dominators
{
    private readonly FlowGraph graph;
    private readonly int[] position;
    private readonly int[] descendants;
    private int[][]? frontiers;

    public Dominators(FlowGraph graph)
    {
        this.graph = graph;
        Parent = FindParents(graph);
        descendants = new int[graph.Count];
        for (var node = graph.Count - 1; node > 0; node--)
            descendants[Parent[node]] += descendants[node] + 1;

        position = new int[graph.Count];
        Preorder = new int[graph.Count];
        var placed = new int[graph.Count];
        for (var node = 1; node < graph.Count; node++)
        {
            position[node] = position[Parent[node]] + 1 + placed[Parent[node]];
            placed[Parent[node]] += descendants[node] + 1;
            Preorder[position[node]] = node;
        }
    }

    /// <summary>Each node's immediate dominator. The entry is its own.</summary>
    public int[] Parent { get; }

    /// <summary>The dominator tree from the top down. A node comes after all that reach it without a cycle.</summary>
    public int[] Preorder { get; }

    /// <summary>For each node, the joins at which its dominance ends.</summary>
    public int[][] Frontiers => frontiers ??= FindFrontiers();

    /// <summary>Whether every path to <paramref name="node"/> passes the other. A node dominates itself.</summary>
    public bool Dominates(int dominator, int node) =>
        (uint)(position[node] - position[dominator]) <= (uint)descendants[dominator];

    private static int[] FindParents(FlowGraph graph)
    {
        var parent = new int[graph.Count];
        Array.Fill(parent, -1, 1, graph.Count - 1);
        for (var changed = true; changed;)
        {
            changed = false;
            for (var node = 1; node < graph.Count; node++)
            {
                // Deepest first, so that a join of a long chain climbs the tree only once.
                var common = -1;
                var predecessors = graph.Predecessors[node];
                for (var i = predecessors.Length - 1; i >= 0; i--)
                {
                    if (parent[predecessors[i]] >= 0)
                        common = common < 0 ? predecessors[i] : Meet(parent, common, predecessors[i]);
                }
                changed |= parent[node] != common;
                parent[node] = common;
            }
        }
        return parent;
    }

    private static int Meet(int[] parent, int first, int second)
    {
        while (first != second)
        {
            if (first > second)
                first = parent[first];
            else
                second = parent[second];
        }
        return first;
    }

    private int[][] FindFrontiers()
    {
        var endsAt = new int[graph.Count][];
        var lastJoin = new int[graph.Count];
        List<int> nodes = [];
        for (var join = 0; join < graph.Count; join++)
        {
            nodes.Clear();
            foreach (var predecessor in graph.Predecessors[join])
            {
                for (var node = predecessor; node != Parent[join] && lastJoin[node] != join; node = Parent[node])
                {
                    lastJoin[node] = join;
                    nodes.Add(node);
                }
            }
            endsAt[join] = [.. nodes];
        }
        return FlowGraph.Reverse(endsAt);
    }
}
