namespace Tiger.Backend;

/// <summary>Liveness of the three kinds of place that hold values: temporaries, slots and machine registers.</summary>
internal static class Live
{
    public static Liveness Temps(MachineFunction function) => Solve(function, function.RegisterCount, (instr, block) =>
    {
        foreach (var source in instr.Sources)
        {
            if (Reg.IsTemp(source))
                block.Read(source);
        }
        if (Reg.IsTemp(instr.D))
            block.Write(instr.D);
    });

    public static Liveness Slots(MachineFunction function) => Solve(function, function.SlotCount, (instr, block) =>
    {
        if (instr.Op == Op.Reload)
            block.Read(instr.Imm);
        else if (instr.Op == Op.Spill)
            block.Write(instr.Imm);
    });

    /// <summary>The machine registers that are live before an instruction, given those live after it.</summary>
    public static ulong Before(Instr instr, ulong after) => (after & ~instr.MachineWrites) | instr.MachineReads;

    /// <summary>The machine registers that are live on entry to each block, after allocation.</summary>
    public static ulong[] Registers(MachineFunction function)
    {
        var blocks = function.Blocks;
        var (live, writes) = (new ulong[blocks.Length], new ulong[blocks.Length]);
        for (var block = 0; block < blocks.Length; block++)
        {
            foreach (var instr in blocks[block].Code)
            {
                live[block] |= instr.MachineReads & ~writes[block];
                writes[block] |= instr.MachineWrites;
            }
        }
        for (var again = true; again;)
        {
            again = false;
            for (var block = blocks.Length - 1; block >= 0; block--)
            {
                var added = After(blocks[block], live) & ~writes[block] & ~live[block];
                live[block] |= added;
                again |= added != 0;
            }
        }
        return live;
    }

    public static ulong After(MachineBlock block, ulong[] liveIn)
    {
        ulong live = 0;
        foreach (var next in block.Next)
            live |= liveIn[next];
        return live;
    }

    private static Liveness Solve(MachineFunction function, int count, Action<Instr, BlockSummary> note)
    {
        var (reads, writes) = (new int[function.Blocks.Length][], new int[function.Blocks.Length][]);
        var summary = new BlockSummary(count);
        for (var block = 0; block < reads.Length; block++)
        {
            foreach (var instr in function.Blocks[block].Code)
                note(instr, summary);
            (reads[block], writes[block]) = summary.Finish();
        }

        // What no block reads before writing it is never live between blocks, and need not be subtracted.
        for (var block = 0; block < writes.Length; block++)
            writes[block] = Array.FindAll(writes[block], summary.IsShared);
        return new(function.Graph.Successors, reads, writes);
    }

    /// <summary>Collects what a block reads before it writes it, and what it writes.</summary>
    private sealed class BlockSummary
    {
        private readonly SparseSet reads, writes;
        private readonly bool[] isShared;

        public BlockSummary(int count)
        {
            (reads, writes, isShared) = (new(count), new(count), new bool[count]);
            IsShared = place => isShared[place];
        }

        public Predicate<int> IsShared { get; }

        public void Read(int place)
        {
            if (writes.Contains(place))
                return;
            reads.Add(place);
            isShared[place] = true;
        }

        public void Write(int place) => writes.Add(place);

        public (int[] Reads, int[] Writes) Finish()
        {
            var summary = (reads.Sorted(), writes.Sorted());
            reads.Clear();
            writes.Clear();
            return summary;
        }
    }
}
