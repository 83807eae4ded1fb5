namespace Tiger.Ir;

/// <summary>Who calls whom, with functions grouped into cycles of recursion.</summary>
/// <remarks>
/// The groups are the strongly connected components, found by Kosaraju's method. Functions go by their index; 0 is the
/// main one. Those that it never reaches are in no group.
/// </remarks>
internal sealed class CallGraph
{
    private const int NoGroup = -1;

    /// <summary>
    /// A guess at the calls that follow from entering a recursion. It is a loop, and often a long one.
    /// </summary>
    private const double RecursionFactor = 32;

    /// <summary>Guesses multiply along a chain of calls, and this keeps them finite.</summary>
    private const double MostEntries = 1e15;

    private readonly int[] groupOf;

    public CallGraph(int[][] callees)
    {
        Callees = callees;
        Callers = FlowGraph.Reverse(callees);
        groupOf = new int[callees.Length];
        Array.Fill(groupOf, NoGroup);
        var order = FlowGraph.ReversePostorder(callees);
        var isWaiting = new bool[callees.Length];
        foreach (var function in order)
            isWaiting[function] = true;
        foreach (var function in order)
        {
            if (isWaiting[function])
                CalleesFirst.Add(CollectGroup(function, isWaiting));
        }
        CalleesFirst.Reverse();
    }

    /// <summary>For each function, one entry for each call that it makes.</summary>
    public int[][] Callees { get; }

    /// <summary>For each function, one entry for each call of it.</summary>
    public int[][] Callers { get; }

    /// <summary>The groups of mutually recursive functions, each after all that it calls.</summary>
    public List<int[]> CalleesFirst { get; } = [];

    public bool IsReachable(int function) => groupOf[function] != NoGroup;

    public bool InSameGroup(int first, int second) => groupOf[first] == groupOf[second];

    public bool IsRecursive(int function) => Array.Exists(Callees[function], callee => InSameGroup(function, callee));

    /// <summary>For each function, whether it or anything that it may call has a property.</summary>
    public bool[] Reaching(Func<int, bool> hasProperty)
    {
        var reaches = new bool[Callees.Length];
        foreach (var group in CalleesFirst)
        {
            var isReached = group.Any(member => hasProperty(member) || Callees[member].Any(callee => reaches[callee]));
            foreach (var member in group)
                reaches[member] = isReached;
        }
        return reaches;
    }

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

    /// <summary>
    /// The first function in reverse postorder that is still waiting reaches all that wait and reach it.
    /// </summary>
    private int[] CollectGroup(int first, bool[] isWaiting)
    {
        List<int> group = [first];
        isWaiting[first] = false;
        for (var next = 0; next < group.Count; next++)
        {
            groupOf[group[next]] = first;
            foreach (var caller in Callers[group[next]])
            {
                if (isWaiting[caller])
                    group.Add(caller);
                isWaiting[caller] = false;
            }
        }
        return [.. group];
    }
}
