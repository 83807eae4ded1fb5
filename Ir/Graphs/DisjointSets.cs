namespace Tiger.Ir;

/// <summary>Union-find over the numbers below a count.</summary>
internal sealed class DisjointSets(int count)
{
    private readonly int[] parents = [.. Enumerable.Range(0, count)];

    /// <summary>The member that stands for the whole set.</summary>
    public int Find(int member)
    {
        while (parents[member] != member)
        {
            // Path halving: each member on the way skips its parent from now on.
            parents[member] = parents[parents[member]];
            member = parents[member];
        }
        return member;
    }

    /// <summary>The member that stood for the first set stands for both.</summary>
    public void Join(int first, int second) => parents[Find(second)] = Find(first);
}
