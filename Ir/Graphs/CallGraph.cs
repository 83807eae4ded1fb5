namespace Tiger.Ir.Graphs;

/// <summary>Who calls whom, with functions grouped into cycles of recursion by Kosaraju's method.</summary>
/// <remarks>Functions go by their index; 0 is the main one. Those that it never reaches are in no group.</remarks>
internal sealed class CallGraph
{
    // Recursion is a loop too, and often a deep one.
    private const double RecursionFactor = 32;
    private const double MostEntries = 1e15;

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

    /// <summary>A guess at how often each function is entered in one run of the program.</summary>
    /// <param name="callsOf">A function's calls, each with how often it runs for one entry.</param>
    public double[] GuessEntries(Func<int, IEnumerable<(int Callee, double Frequency)>> callsOf)
    {
        var entries = new double[Callees.Length];
        entries[0] = 1;
        foreach (var group in Enumerable.Reverse(CalleesFirst))
        {
            var factor = IsRecursive(group[0]) ? RecursionFactor : 1;
            var entered = Math.Min(group.Sum(member => entries[member]) * factor, MostEntries);
            foreach (var (callee, frequency) in group.SelectMany(callsOf))
                entries[callee] += entered * frequency;
            foreach (var member in group)
                entries[member] = entered;
        }
        return entries;
    }
}
