namespace Tiger.Backend;

/// <summary>Briggs and Torczon's set of small numbers: constant time to change or clear, and quick to list.</summary>
internal sealed class SparseSet(int limit)
{
    private readonly int[] members = new int[limit];
    private readonly int[] position = new int[limit];

    public int Count { get; private set; }

    public ReadOnlySpan<int> Members => members.AsSpan(0, Count);

    public bool Contains(int member) => position[member] < Count && members[position[member]] == member;

    /// <summary>Whether it was new.</summary>
    public bool Add(int member)
    {
        if (Contains(member))
            return false;
        (members[Count], position[member]) = (member, Count);
        Count++;
        return true;
    }

    /// <summary>Whether it was there. The last member takes its place.</summary>
    public bool Remove(int member)
    {
        if (!Contains(member))
            return false;
        var last = members[--Count];
        (members[position[member]], position[last]) = (last, position[member]);
        return true;
    }

    public void Clear() => Count = 0;

    public int[] Sorted()
    {
        var sorted = Members.ToArray();
        Array.Sort(sorted);
        return sorted;
    }
}
