namespace Tiger.Backend;

/// <summary>The interference graph during coalescing: a node is a group of temporaries that share a colour.</summary>
/// <remarks>
/// A group goes by the number of one member, its leader. The edges are never copied: a group's neighbours are found
/// from those of its members. Of two groups it is always the smaller that is walked, which keeps that cheap.
/// </remarks>
internal sealed class CoalescedGraph(InterferenceGraph graph, int count)
{
    /// <summary>What comes after the last member of a group. No temporary has this number.</summary>
    public const int End = 0;

    private readonly DisjointSets partition = new(count);
    private readonly SparseSet neighbours = new(count);

    /// <summary>Groups only grow, so two that interfere always will, and need not be walked again.</summary>
    private readonly HashSet<(int, int)> knownToInterfere = [];

    /// <summary>The members of a group are a linked list that starts at its leader.</summary>
    private readonly int[] next = new int[count];

    /// <summary>For each leader, the steps that it takes to walk its group: the members and their edges.</summary>
    private readonly int[] size = [.. Enumerable.Range(0, count).Select(temp => 1 + graph.Neighbours(temp).Length)];

    public int Leader(int temp) => partition.Find(temp);

    public int NextMember(int member) => next[member];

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
                neighbours.Add(Leader(other));
        }
        return neighbours.Members;
    }

    public bool Interfere(int first, int second)
    {
        var (large, small) = LargerFirst(first, second);
        if (knownToInterfere.Contains((large, small)))
            return true;
        var interfere = Neighbours(small).Contains(large);
        if (interfere)
            knownToInterfere.Add((large, small));
        return interfere;
    }

    /// <summary>Makes one group of two that do not interfere, and gives its leader.</summary>
    public int Combine(int first, int second)
    {
        var (large, small) = LargerFirst(first, second);

        // The smaller list goes in just after the leader of the larger.
        next[Members(small).Last()] = next[large];
        next[large] = small;
        size[large] += size[small];
        partition.Join(large, small);
        return large;
    }

    private (int Large, int Small) LargerFirst(int first, int second) =>
        size[first] >= size[second] ? (first, second) : (second, first);
}
