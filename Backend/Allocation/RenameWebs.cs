namespace Tiger.Backend;

/// <summary>Web renaming: gives each web of definitions and uses a temporary of its own.</summary>
/// <remarks>
/// <code>
/// before:  spill  %n, [0]      after:  spill  %n, [0]
///          jal    fib                  jal    fib
///          reload %n, [0]              reload %n.2, [0]
/// </code>
/// A web is a set of definitions and uses that reach one another. The pieces of a split live range are then free to
/// take different registers.
/// </remarks>
internal sealed class RenameWebs()
    : Pass<SpilledMips, SpilledMips>("rename-webs", "Web renaming: gives each piece of a live range its own temporary")
{
    public override SpilledMips Run(SpilledMips input) =>
        new(input.Program.Map(function => function.SlotCount == 0 ? function : new Webs(function).Rename()));

    /// <summary>A node stands for each definition, and for each temporary that is live into a block.</summary>
    private sealed class Webs
    {
        private readonly MachineFunction function;
        private readonly int[][] liveIn;

        /// <summary>A block's nodes start here: those of its live temporaries, then one for each instruction.</summary>
        private readonly int[] firstNode;

        /// <summary>For each temporary, the node whose value it has at the point that a walk has reached.</summary>
        private readonly int[] nodeOf;

        /// <summary>For the node that stands for each web, its new temporary; $zero until it has one.</summary>
        private readonly int[] names;
        private readonly DisjointSets webs;
        private readonly List<TempInfo> temps = [];

        public Webs(MachineFunction function)
        {
            this.function = function;
            liveIn = Live.Temps(function).In;
            firstNode = new int[liveIn.Length + 1];
            nodeOf = new int[function.RegisterCount];
            for (var block = 0; block < liveIn.Length; block++)
                firstNode[block + 1] = firstNode[block] + liveIn[block].Length + function.Blocks[block].Code.Length;
            webs = new(firstNode[^1]);
            names = new int[firstNode[^1]];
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
            {
                Define(instr, node);
                node++;
            }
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
                var s = NameOf(instr.S);
                var t = NameOf(instr.T);
                Define(instr, node);
                node++;
                code.Add(instr.On(NameOf(instr.D), s, t));
            }
        }

        /// <summary>Starts a walk of a block, and gives the node of its first instruction.</summary>
        private int Enter(int block)
        {
            for (var i = 0; i < liveIn[block].Length; i++)
                nodeOf[liveIn[block][i]] = firstNode[block] + i;
            return firstNode[block] + liveIn[block].Length;
        }

        /// <summary>An instruction that may keep its target's old value stays in the web of that value.</summary>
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
            if (name == Reg.Zero)
            {
                name = Reg.FirstTemp + temps.Count;
                temps.Add(function.InfoOf(register));
            }
            return name;
        }
    }
}
