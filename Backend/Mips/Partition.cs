namespace Tiger.Backend;

/// <summary>Union-find: small numbers in groups that can be merged, each known by its leader.</summary>
internal sealed class Partition(int count)
{
    private readonly int[] parent = [.. Enumerable.Range(0, count)];

    public int Leader(int member)
    {
        while (parent[member] != member)
            member = parent[member] = parent[parent[member]];
        return member;
    }

    /// <summary>The leader of <paramref name="kept"/> goes on to lead both groups.</summary>
    public void Merge(int kept, int absorbed) => parent[Leader(absorbed)] = Leader(kept);
}
