namespace Tiger.Backend;

/// <summary>Numbers the slots from 0, and lets values that are never in memory together share one.</summary>
/// <remarks>
/// <code>
/// before:  spill $a0, [17]; ...; reload $a0, [17]; spill $v0, [40]
/// after:   spill $a0, [0];  ...; reload $a0, [0];  spill $v0, [0]
/// </code>
/// SPIM's stack is small, so the size of a frame decides how deep a recursion can go. This is a linear scan: a slot
/// is busy from the first point at which it is live to the last.
/// </remarks>
internal sealed class ShareSlots()
    : Pass<AllocatedMips, AllocatedMips>("share-slots", "lets values that never meet share a slot")
{
    public override AllocatedMips Run(AllocatedMips input) =>
        new(input.Program.Map(function => function.SlotCount == 0 ? function : Share(function)), input.Assignments);

    private static MachineFunction Share(MachineFunction function)
    {
        var (first, last) = Extents(function);
        var (numbers, count) = (new int[function.SlotCount], 0);
        PriorityQueue<int, int> busyUntil = new();
        var used = Enumerable.Range(0, numbers.Length).Where(slot => first[slot] > 0);
        foreach (var slot in used.OrderBy(slot => first[slot]))
        {
            numbers[slot] = busyUntil.TryPeek(out _, out var end) && end < first[slot] ? busyUntil.Dequeue() : count++;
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

    private static (int[] First, int[] Last) Extents(MachineFunction function)
    {
        var (first, last, position) = (new int[function.SlotCount], new int[function.SlotCount], 1);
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
                (first[slot], last[slot]) = (first[slot] > 0 ? first[slot] : position, position);
            position++;
        }
    }
}
