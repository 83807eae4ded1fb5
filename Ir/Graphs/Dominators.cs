namespace Tiger.Ir;

/// <summary>The dominator tree: which nodes lie on every path from the entry to which.</summary>
internal sealed class Dominators
{
    private readonly FlowGraph graph;

    /// <summary>Each node's place in <see cref="Preorder"/>. Its descendants have the places just after it.</summary>
    private readonly int[] position;
    private readonly int[] descendantCount;
    private int[][]? frontiers;

    public Dominators(FlowGraph graph)
    {
        this.graph = graph;
        Parent = LengauerTarjan.ImmediateDominators(graph);

        // In reverse postorder a node comes after its dominators, so these loops go up the tree and then down it.
        descendantCount = new int[graph.Count];
        for (var node = graph.Count - 1; node > 0; node--)
            descendantCount[Parent[node]] += descendantCount[node] + 1;

        position = new int[graph.Count];
        Preorder = new int[graph.Count];
        var placedBelow = new int[graph.Count];
        for (var node = 1; node < graph.Count; node++)
        {
            var parent = Parent[node];
            position[node] = position[parent] + 1 + placedBelow[parent];
            placedBelow[parent] += descendantCount[node] + 1;
            Preorder[position[node]] = node;
        }
    }

    /// <summary>Each node's immediate dominator. The entry is its own.</summary>
    public int[] Parent { get; }

    /// <summary>The dominator tree from the top down. A node comes after all that reach it without a cycle.</summary>
    public int[] Preorder { get; }

    /// <summary>Each node's dominance frontier: the joins at which its dominance ends.</summary>
    public int[][] Frontiers => FrontiersWithin(WorkBudget.Unlimited())!;

    /// <summary>Whether every path to <paramref name="node"/> passes the other. A node dominates itself.</summary>
    public bool Dominates(int dominator, int node)
    {
        var placesAfter = position[node] - position[dominator];
        return placesAfter >= 0 && placesAfter <= descendantCount[dominator];
    }

    /// <summary>The frontiers, or null if the budget is spent first. Each member of a frontier is a step.</summary>
    public int[][]? FrontiersWithin(WorkBudget budget)
    {
        if (frontiers is null)
            frontiers = FindFrontiers(budget);
        else
            budget.Spend(frontiers.Sum(frontier => frontier.Length));
        return budget.IsSpent ? null : frontiers;
    }

    /// <summary>A join is in the frontier of all from its predecessors up to, but not with, its own parent.</summary>
    private int[][]? FindFrontiers(WorkBudget budget)
    {
        var endingAt = new int[graph.Count][];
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
            endingAt[join] = [.. nodes];
            budget.Spend(nodes.Count);
            if (budget.IsSpent)
                return null;
        }
        return FlowGraph.Reverse(endingAt);
    }
}
