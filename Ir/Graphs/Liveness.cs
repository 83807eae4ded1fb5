namespace Tiger.Ir.Graphs;

/// <summary>Which variables may still be read on entry to, and on exit from, each block.</summary>
/// <remarks>
/// It solves <c>in = reads + (out - writes)</c> and <c>out = the union of the successors' in</c>. A set is a sorted
/// array, not a bit set: a long function has many variables but few that are live at once.
/// </remarks>
internal sealed class Liveness
{
    /// <param name="reads">For each block, sorted, the variables that it reads before it writes them.</param>
    /// <param name="writes">For each block, sorted, the variables that it writes.</param>
    public Liveness(int[][] successors, int[][] reads, int[][] writes)
    {
        var predecessors = FlowGraph.Reverse(successors);
        In = [.. reads];
        Out = Array.ConvertAll(reads, _ => Array.Empty<int>());
        var stale = Array.ConvertAll(reads, _ => true);
        List<int> scratch = [];
        for (var again = true; again;)
        {
            again = false;
            for (var block = successors.Length - 1; block >= 0; block--)
            {
                if (!stale[block])
                    continue;
                stale[block] = false;
                foreach (var successor in successors[block])
                    Out[block] = SortedSets.Union(Out[block], In[successor], [], scratch);
                var before = In[block].Length;
                In[block] = SortedSets.Union(In[block], Out[block], writes[block], scratch);
                if (In[block].Length == before)
                    continue;
                foreach (var predecessor in predecessors[block])
                {
                    stale[predecessor] = true;
                    again |= predecessor >= block;
                }
            }
        }
    }

    public int[][] In { get; }

    public int[][] Out { get; }
}
