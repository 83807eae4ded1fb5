namespace Tiger.Backend;

/// <summary>Liveness of the three kinds of place that hold values: temporaries, slots and machine registers.</summary>
internal static class Live
{
    /// <summary>
    /// The cut-off for liveness, whose sets can add up to the values times the blocks: so many members, and so many
    /// more for each instruction. A function with 300 values that are live across 3,000 blocks is still within it.
    /// </summary>
    private const int MembersForAnyFunction = 2_000_000, MembersPerInstruction = 64;

    public static Liveness Temps(MachineFunction function) => AccessesOfTemps(function).Solve();

    public static Liveness Slots(MachineFunction function) => AccessesOfSlots(function).Solve();

    public static BlockAccesses AccessesOfTemps(MachineFunction function) =>
        Summarise(function, function.RegisterCount, (instr, block) =>
        {
            foreach (var source in instr.Sources)
            {
                if (Reg.IsTemp(source))
                    block.Read(source);
            }
            if (Reg.IsTemp(instr.D))
                block.Write(instr.D);
        });

    public static BlockAccesses AccessesOfSlots(MachineFunction function) =>
        Summarise(function, function.SlotCount, (instr, block) =>
        {
            if (instr.Op == Op.Reload)
                block.Read(instr.Imm);
            else if (instr.Op == Op.Spill)
                block.Write(instr.Imm);
        });

    /// <summary>The machine registers that are live before an instruction, given those live after it.</summary>
    public static ulong Before(Instr instr, ulong after) => (after & ~instr.MachineWrites) | instr.MachineReads;

    /// <summary>The machine registers that are live on entry to each block, after allocation.</summary>
    public static ulong[] Registers(MachineFunction function) =>
        Dataflow.Solve(function.Graph, new RegisterEquations(function)).In;

    public static ulong After(MachineBlock block, ulong[] liveIn)
    {
        ulong live = 0;
        foreach (var next in block.Next)
            live |= liveIn[next];
        return live;
    }

    private static BlockAccesses Summarise(MachineFunction function, int count, Action<Instr, BlockSummary> note)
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
        return new(function, reads, writes);
    }

    /// <summary>What each block shows to the others, of the temporaries or of the slots.</summary>
    /// <param name="Reads">For each block, sorted, those that it reads before it writes them.</param>
    /// <param name="Writes">For each block, sorted, those that it writes and that are in some block's reads.</param>
    public sealed record BlockAccesses(MachineFunction Function, int[][] Reads, int[][] Writes)
    {
        public Liveness Solve() => Liveness.Within(WorkBudget.Unlimited(), Function.Graph, Reads, Writes)!;

        /// <summary>The liveness, or null past the cut-off.</summary>
        public Liveness? SolveIfAffordable()
        {
            var budget = new WorkBudget(MembersForAnyFunction + ((long)MembersPerInstruction * Function.Size));
            return Liveness.Within(budget, Function.Graph, Reads, Writes);
        }
    }

    /// <summary>Liveness of machine registers, whose sets fit in a word.</summary>
    private sealed class RegisterEquations : IDataflowAnalysis<ulong>
    {
        private readonly ulong[] reads, writes;

        public RegisterEquations(MachineFunction function)
        {
            reads = new ulong[function.Blocks.Length];
            writes = new ulong[function.Blocks.Length];
            for (var block = 0; block < function.Blocks.Length; block++)
            {
                foreach (var instr in function.Blocks[block].Code)
                {
                    reads[block] |= instr.MachineReads & ~writes[block];
                    writes[block] |= instr.MachineWrites;
                }
            }
        }

        public FlowDirection Direction => FlowDirection.Backward;

        public ulong Bottom => 0;

        public ulong Join(ulong first, ulong second) => first | second;

        public ulong Transfer(int block, ulong fact) => reads[block] | (fact & ~writes[block]);

        public bool HasGrown(ulong earlier, ulong later) => later != earlier;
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
