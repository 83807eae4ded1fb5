using System.Runtime.InteropServices;

namespace Tiger.Ir;

/// <summary>Sets of small numbers as sorted arrays that are never changed, and so can be shared.</summary>
internal static class SortedSets
{
    public static bool Has(this int[] set, int member) => Array.BinarySearch(set, member) >= 0;

    /// <summary><c>kept + (added - except)</c>. It is one of the two arrays itself when that is the answer.</summary>
    public static int[] Union(int[] kept, int[] added, int[] except, List<int> scratch)
    {
        if (added.Length == 0 || kept == added)
            return kept;
        if (kept.Length == 0 && except.Length == 0)
            return added;
        CollectionsMarshal.SetCount(scratch, kept.Length + added.Length);
        var union = CollectionsMarshal.AsSpan(scratch);
        int count = 0, nextKept = 0, nextExcept = 0;
        foreach (var member in added)
        {
            while (nextKept < kept.Length && kept[nextKept] <= member)
                union[count++] = kept[nextKept++];
            while (nextExcept < except.Length && except[nextExcept] < member)
                nextExcept++;
            var isExcepted = nextExcept < except.Length && except[nextExcept] == member;
            var isKept = count > 0 && union[count - 1] == member;
            if (!isExcepted && !isKept)
                union[count++] = member;
        }
        while (nextKept < kept.Length)
            union[count++] = kept[nextKept++];
        union = union[..count];
        if (count == kept.Length)
            return kept;
        return union.SequenceEqual(added) ? added : union.ToArray();
    }
}
