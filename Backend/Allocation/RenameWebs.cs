namespace Tiger.Backend;

/// <summary>Gives each web of definitions and uses a temporary of its own.</summary>
/// <remarks>
/// <code>
/// before:  spill  %n, [0]      after:  spill  %n, [0]
///          jal    fib                  jal    fib
///          reload %n, [0]              reload %n.2, [0]
/// </code>
/// The pieces of a split live range are then free to take different registers.
/// </remarks>
internal sealed class RenameWebs()
    : Pass<SpilledMips, SpilledMips>("rename-webs", "gives each piece of a live range its own temporary")
{
    public override SpilledMips Run(SpilledMips input) =>
        new(input.Program.Map(function => function.SlotCount == 0 ? function : new Webs(function).Rename()));

    /// <summary>A node stands for each definition, and for each temporary that is live into a block.</summary>
    private sealed class Webs
    {
        private readonly MachineFunction function;
        private readonly int[][] liveIn;
        private readonly int[] firstNode, nodeOf, names;
        private readonly DisjointSets webs;
        private readonly List<TempInfo> temps = [];

        public Webs(MachineFunction function)
        {
            (this.function, liveIn) = (function, Live.Temps(function).In);
            (firstNode, nodeOf) = (new int[liveIn.Length + 1], new int[function.RegisterCount]);
            for (var block = 0; block < liveIn.Length; block++)
                firstNode[block + 1] = firstNode[block] + liveIn[block].Length + function.Blocks[block].Code.Length;
            (webs, names) = (new(firstNode[^1]), new int[firstNode[^1]]);
        }

        public MachineFunction Rename()
        {
            for (var block = 0; block < liveIn.Length; block++)
                Connect(block);
            return function.Rewritten(Rewrite) with { Temps = [.. temps] };
        }

        private void Connect(int block)
        {
            var node = Enter(block);
            foreach (var instr in function.Blocks[block].Code)
                Define(instr, node++);
            foreach (var next in function.Blocks[block].Next)
            {
                for (var i = 0; i < liveIn[next].Length; i++)
                    webs.Join(nodeOf[liveIn[next][i]], firstNode[next] + i);
            }
        }

        private void Rewrite(int block, List<Instr> code)
        {
            var node = Enter(block);
            foreach (var instr in function.Blocks[block].Code)
            {
                var (s, t) = (NameOf(instr.S), NameOf(instr.T));
                Define(instr, node++);
                code.Add(instr.On(NameOf(instr.D), s, t));
            }
        }

        private int Enter(int block)
        {
            var node = firstNode[block];
            foreach (var temp in liveIn[block])
                nodeOf[temp] = node++;
            return node;
        }

        private void Define(Instr instr, int node)
        {
            if (!instr.Op.ReadsTarget())
                nodeOf[instr.D] = node;
        }

        private int NameOf(int register)
        {
            if (!Reg.IsTemp(register))
                return register;
            ref var name = ref names[webs.Find(nodeOf[register])];
            if (name == 0)
            {
                name = Reg.FirstTemp + temps.Count;
                temps.Add(function.InfoOf(register));
            }
            return name;
        }
    }
}
