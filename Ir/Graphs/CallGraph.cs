namespace Tiger.Ir.Graphs;

/// <summary>Who calls whom, with functions grouped into cycles of recursion by Kosaraju's method.</summary>
/// <remarks>Functions go by their index; 0 is the main one. Those that it never reaches are in no group.</remarks>
internal sealed class CallGraph
{
    private readonly int[] groupOf;

    public CallGraph(int[][] callees)
    {
        Callees = callees;
        Callers = FlowGraph.Reverse(callees);
        groupOf = new int[callees.Length];
        Array.Fill(groupOf, -1);
        var order = FlowGraph.ReversePostorder(callees);
        var waiting = new bool[callees.Length];
        order.ForEach(function => waiting[function] = true);
        foreach (var first in order.Where(function => waiting[function]))
        {
            List<int> group = [first];
            waiting[first] = false;
            for (var next = 0; next < group.Count; next++)
            {
                groupOf[group[next]] = first;
                foreach (var caller in Callers[group[next]].Where(function => waiting[function]))
                {
                    waiting[caller] = false;
                    group.Add(caller);
                }
            }
            CalleesFirst.Add([.. group]);
        }
        CalleesFirst.Reverse();
    }

    /// <summary>For each function, one entry for each call that it makes.</summary>
    public int[][] Callees { get; }

    /// <summary>For each function, one entry for each call of it.</summary>
    public int[][] Callers { get; }

    /// <summary>The groups of mutually recursive functions, each after all that it calls.</summary>
    public List<int[]> CalleesFirst { get; } = [];

    public bool IsReachable(int function) => groupOf[function] >= 0;

    public bool InSameGroup(int first, int second) => groupOf[first] == groupOf[second];

    public bool IsRecursive(int function) => Array.Exists(Callees[function], callee => InSameGroup(function, callee));
}
