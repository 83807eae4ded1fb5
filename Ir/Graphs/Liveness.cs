namespace Tiger.Ir;

/// <summary>Liveness analysis: which variables may still be read on entry to, and on exit from, each block.</summary>
/// <remarks>
/// It solves <c>in = reads + (out - writes)</c> and <c>out = the union of the successors' in</c>. A set is a sorted
/// array, not a bit set: a long function has many variables but few that are live at once.
/// </remarks>
internal sealed class Liveness
{
    /// <param name="reads">For each block, sorted, the variables that it reads before it writes them.</param>
    /// <param name="writes">For each block, sorted, the variables that it writes.</param>
    public Liveness(int[][] successors, int[][] reads, int[][] writes)
        : this(Dataflow.Solve(new(successors), new Equations(reads, writes)))
    {
    }

    public Liveness(DataflowSolution<int[]> sets)
    {
        In = sets.In;
        Out = sets.Out;
    }

    public int[][] In { get; }

    public int[][] Out { get; }

    /// <summary>The same analysis, or null if the budget is spent first. Each member of a set is a step.</summary>
    public static Liveness? Within(WorkBudget budget, FlowGraph graph, int[][] reads, int[][] writes) =>
        Dataflow.Solve(graph, new Equations(reads, writes), budget) is { } sets ? new(sets) : null;

    private sealed class Equations(int[][] reads, int[][] writes) : IDataflowAnalysis<int[]>
    {
        private readonly List<int> scratch = [];

        public FlowDirection Direction => FlowDirection.Backward;

        public int[] Bottom => [];

        public int[] Join(int[] first, int[] second) => SortedSets.Union(first, second, except: [], scratch);

        public int[] Transfer(int block, int[] fact) =>
            SortedSets.Union(reads[block], fact, except: writes[block], scratch);

        public bool HasGrown(int[] earlier, int[] later) => later.Length > earlier.Length;

        public int SizeOf(int[] fact) => fact.Length;
    }
}
