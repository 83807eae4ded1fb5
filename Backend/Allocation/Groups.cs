namespace Tiger.Backend;

/// <summary>The interference graph as coalescing sees it: each node is a group, known by its leader.</summary>
internal sealed class Groups(InterferenceGraph graph, int count)
{
    /// <summary>What comes after the last member of a group.</summary>
    public const int End = 0;

    private readonly DisjointSets partition = new(count);
    private readonly SparseSet neighbours = new(count);
    private readonly HashSet<(int, int)> refused = [];

    // A group is a list that starts at its leader. The smaller of two is always the one that is walked.
    private readonly int[] next = new int[count];
    private readonly int[] size = [.. Enumerable.Range(0, count).Select(temp => 1 + graph.Neighbours(temp).Length)];

    public int Leader(int temp) => partition.Find(temp);

    public int After(int member) => next[member];

    public IEnumerable<int> Members(int group)
    {
        for (var temp = group; temp != End; temp = next[temp])
            yield return temp;
    }

    /// <summary>The groups that one interferes with. They last until the next call.</summary>
    public ReadOnlySpan<int> Neighbours(int group)
    {
        neighbours.Clear();
        for (var temp = group; temp != End; temp = next[temp])
        {
            foreach (var other in graph.Neighbours(temp))
                neighbours.Add(partition.Find(other));
        }
        return neighbours.Members;
    }

    /// <summary>Merges two groups unless they interfere.</summary>
    public bool TryMerge(int first, int second)
    {
        var (large, small) = size[first] >= size[second] ? (first, second) : (second, first);
        if (refused.Contains((large, small)) || Neighbours(small).Contains(large))
        {
            refused.Add((large, small));
            return false;
        }
        var last = Members(small).Last();
        (next[last], next[large], size[large]) = (next[large], small, size[large] + size[small]);
        partition.Join(large, small);
        return true;
    }
}
