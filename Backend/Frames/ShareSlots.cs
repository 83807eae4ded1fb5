namespace Tiger.Backend;

/// <summary>
/// Stack slot colouring: numbers the slots from 0, and lets values that are never in memory together share one.
/// </summary>
/// <remarks>
/// <code>
/// before:  spill $a0, [17]; ...; reload $a0, [17]; spill $v0, [40]
/// after:   spill $a0, [0];  ...; reload $a0, [0];  spill $v0, [0]
/// </code>
/// SPIM's stack is small, so the size of a frame decides how deep a recursion can go. This is a linear scan: a slot
/// is busy from the first point at which it is live to the last.
/// </remarks>
internal sealed class ShareSlots() : Pass<AllocatedMips, AllocatedMips>(
    "share-slots", "Stack slot colouring: lets values that never meet share a slot")
{
    /// <summary>Positions count from 1, so this is the first position of a slot that is never used.</summary>
    private const int Unused = 0;

    public override AllocatedMips Run(AllocatedMips input) =>
        new(input.Program.Map(function => function.SlotCount == 0 ? function : Share(function)), input.Colourings);

    private static MachineFunction Share(MachineFunction function)
    {
        var (first, last) = LiveIntervals(function);
        var numbers = new int[function.SlotCount];
        var count = 0;
        PriorityQueue<int, int> busyUntil = new();
        var used = Enumerable.Range(0, numbers.Length).Where(slot => first[slot] != Unused);
        foreach (var slot in used.OrderBy(slot => first[slot]))
        {
            var isOneFree = busyUntil.TryPeek(out _, out var end) && end < first[slot];
            if (isOneFree)
            {
                numbers[slot] = busyUntil.Dequeue();
            }
            else
            {
                numbers[slot] = count;
                count++;
            }
            busyUntil.Enqueue(numbers[slot], last[slot]);
        }
        var shared = function.Mapped(instr =>
            instr.Op is Op.Spill or Op.Reload ? instr with { Imm = numbers[instr.Imm] } : instr);
        return shared with { SlotCount = count };
    }

    /// <summary>
    /// Past the cut-off for liveness, a slot that is read from another block is busy from end to end.
    /// </summary>
    private static Liveness BusyThroughout(int[][] reads)
    {
        int[] crossing = [.. reads.SelectMany(slots => slots).Distinct().Order()];
        var atTop = Array.ConvertAll(reads, _ => Array.Empty<int>());
        var atBottom = Array.ConvertAll(reads, _ => Array.Empty<int>());
        atTop[0] = crossing;
        atBottom[^1] = crossing;
        return new(new(atTop, atBottom));
    }

    private static (int[] First, int[] Last) LiveIntervals(MachineFunction function)
    {
        var first = new int[function.SlotCount];
        var last = new int[function.SlotCount];
        var position = 1;
        var accesses = Live.AccessesOfSlots(function);
        var liveness = accesses.SolveIfAffordable() ?? BusyThroughout(accesses.Reads);
        for (var block = 0; block < function.Blocks.Length; block++)
        {
            Touch(liveness.In[block]);
            foreach (var instr in function.Blocks[block].Code)
            {
                if (instr.Op is Op.Spill or Op.Reload)
                    Touch([instr.Imm]);
            }
            Touch(liveness.Out[block]);
        }
        return (first, last);

        void Touch(ReadOnlySpan<int> slots)
        {
            foreach (var slot in slots)
            {
                if (first[slot] == Unused)
                    first[slot] = position;
                last[slot] = position;
            }
            position++;
        }
    }
}
