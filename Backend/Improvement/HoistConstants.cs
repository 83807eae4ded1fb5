namespace Tiger.Backend;

/// <summary>
/// Constant hoisting: loads each constant that needs a register outside the loops that use it, and shares equal ones.
/// </summary>
/// <remarks>
/// <code>
/// before:  loop: li  %t1, 31           after:        li  %t1, 31
///                mul %h, %h, %t1               loop: mul %h, %h, %t1
/// </code>
/// It costs nothing to be wrong: if registers run short, the spiller rematerialises the constant at its uses.
/// </remarks>
internal sealed class HoistConstants()
    : Pass<VirtualMips, VirtualMips>("hoist-constants", "Constant hoisting: loads constants once, outside loops")
{
    /// <summary>A constant is shared across no more blocks than this, so that few are live at once.</summary>
    private const int Reach = 200;

    /// <summary>A loop may run far longer than is guessed, and to hoist in vain costs only one instruction.</summary>
    private const double Optimism = 8;

    /// <summary>
    /// A recursive call loses every register. It counts double, so that the constant stays if in doubt.
    /// </summary>
    private const double LoadsPerRecursion = 2;

    public override VirtualMips Run(VirtualMips input)
    {
        var calls = input.Program.FindCalls();
        var hoisted = input.Functions.Select((function, index) => Hoist(
            function, Recursions(function, instr => instr.Op == Op.Jal && calls.InSameGroup(index, instr.Callee))));
        return new(input.Program with { Functions = [.. hoisted] });
    }

    /// <summary>For each loop's header, how often the loop makes a recursive call, and loses every register.</summary>
    private static double[] Recursions(MachineFunction function, Func<Instr, bool> recurs)
    {
        var recursions = new double[function.Blocks.Length];
        foreach (var loop in function.Graph.Loops.InnerFirst)
        {
            var calling = loop.OwnNodes.Select(node => function.Blocks[node]).Where(block => block.Code.Any(recurs));
            recursions[loop.Header] =
                calling.Sum(block => block.Frequency) + loop.Children.Sum(inner => recursions[inner.Header]);
        }
        return recursions;
    }

    private static MachineFunction Hoist(MachineFunction function, double[] recursions)
    {
        var dominators = function.Graph.Dominators;
        var rank = new int[function.Blocks.Length];
        for (var i = 0; i < rank.Length; i++)
            rank[dominators.Preorder[i]] = i;

        // Down the dominator tree, so that the last one kept is the one that may dominate the next. A load that
        // moves goes to the end of its new block, and so comes after those that stay there.
        var loads = Plan(function, recursions).OrderBy(load => rank[load.To]).ThenBy(load => load.Moves);
        Dictionary<(Op, int), ConstantLoad> kept = [];
        var names = function.SameNames();
        var isGone = new bool[function.RegisterCount];
        var arrivals = new List<Instr>?[rank.Length];
        foreach (var load in loads)
        {
            var earlier = kept.GetValueOrDefault(load.Value);
            if (earlier is not null && dominators.Dominates(earlier.To, load.To) && load.To - earlier.To <= Reach)
            {
                isGone[load.Instr.D] = true;
                names[load.Instr.D] = earlier.Instr.D;
                continue;
            }
            kept[load.Value] = load;
            if (!load.Moves)
                continue;
            isGone[load.Instr.D] = true;
            arrivals[load.To] ??= [];
            arrivals[load.To]!.Add(load.Instr);
        }
        return function.Rewritten((block, code) =>
        {
            foreach (var instr in function.Blocks[block].Body)
            {
                if (!isGone[instr.D])
                    code.Add(instr.Renamed(names));
            }
            code.AddRange(arrivals[block] ?? []);
            code.Add(function.Blocks[block].End.Renamed(names));
        });
    }

    /// <summary>Every load of a constant, in order. Of those that would leave one loop, only the hottest do.</summary>
    private static List<ConstantLoad> Plan(MachineFunction function, double[] recursions)
    {
        var definitions = function.SoleDefinitions();
        List<ConstantLoad> loads = [];
        for (var block = 0; block < function.Blocks.Length; block++)
        {
            foreach (var instr in function.Blocks[block].Code)
            {
                if (instr.IsConstant && definitions[instr.D] is not null)
                    loads.Add(new(instr, block) { To = Destination(function, block, recursions) });
            }
        }
        foreach (var leaving in loads.Where(load => load.Moves).ToLookup(load => load.To))
        {
            var values = leaving.GroupBy(load => load.Value)
                .OrderByDescending(uses => uses.Sum(load => function.Blocks[load.From].Frequency));
            foreach (var load in values.Skip(Bank.Integers.Order.Length).SelectMany(uses => uses))
                load.To = load.From;
        }
        return loads;
    }

    /// <summary>The block itself, or the one before a loop around it, whichever makes for the fewest loads.</summary>
    private static int Destination(MachineFunction function, int block, double[] recursions)
    {
        var best = block;
        var least = function.Blocks[block].Frequency * Optimism;
        for (var loop = function.Graph.Loops.Innermost(block); loop is not null; loop = loop.Parent)
        {
            var before = function.Graph.Dominators.Parent[loop.Header];
            var loads = function.Blocks[before].Frequency + (LoadsPerRecursion * Optimism * recursions[loop.Header]);
            if (loads < least)
            {
                best = before;
                least = loads;
            }
        }
        return best;
    }

    /// <summary>A load of a constant, the block that it is in, and the block that it goes to.</summary>
    private sealed record ConstantLoad(Instr Instr, int From)
    {
        public int To { get; set; }

        public bool Moves => To != From;

        public (Op, int) Value => (Instr.Op, Instr.Imm);
    }
}
