namespace Tiger.Backend;

/// <summary>Loads each constant that needs a register outside the loops that use it, and shares equal ones.</summary>
/// <remarks>
/// <code>
/// before:  loop: li  %t1, 31           after:        li  %t1, 31
///                mul %h, %h, %t1               loop: mul %h, %h, %t1
/// </code>
/// It costs nothing to be wrong: if registers run short, the spiller loads the constant again where it is needed.
/// </remarks>
internal sealed class HoistConstants()
    : Pass<VirtualMips, VirtualMips>("hoist-constants", "load constants once, outside loops")
{
    /// <summary>A constant is shared across no more blocks than this, so that few are live at once.</summary>
    private const int Reach = 200;

    /// <summary>A loop may run far longer than is guessed, and to hoist in vain costs only one instruction.</summary>
    private const double Optimism = 8;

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
        var (definitions, names) = (function.SoleDefinitions(), function.SameNames());
        bool IsLoad(Instr instr) => instr.IsConstant && definitions[instr.D] is not null;
        var loads = new List<(Instr Load, int From, int To)>();
        for (var block = 0; block < function.Blocks.Length; block++)
        {
            foreach (var instr in function.Blocks[block].Code)
            {
                if (IsLoad(instr))
                    loads.Add((instr, block, Destination(function, block, recursions)));
            }
        }

        // From the top of the dominator tree down, so that the last one kept is the one that may dominate the next.
        var (dominators, rank) = (function.Graph.Dominators, new int[function.Blocks.Length]);
        for (var i = 0; i < rank.Length; i++)
            rank[dominators.Preorder[i]] = i;
        Dictionary<(Op, int), (int Temp, int Block)> kept = [];
        var (arrivals, stays) = (new List<Instr>?[rank.Length], new bool[names.Length]);
        foreach (var (load, from, to) in loads.OrderBy(each => (2 * rank[each.To]) + (each.From == each.To ? 0 : 1)))
        {
            if (kept.TryGetValue((load.Op, load.Imm), out var earlier)
                && dominators.Dominates(earlier.Block, to) && to - earlier.Block <= Reach)
            {
                names[load.D] = earlier.Temp;
                continue;
            }
            kept[(load.Op, load.Imm)] = (load.D, to);
            if (from == to)
                stays[load.D] = true;
            else
                (arrivals[to] ??= []).Add(load);
        }
        return function.Rewritten((block, code) =>
        {
            foreach (var instr in function.Blocks[block].Body)
            {
                if (!IsLoad(instr) || stays[instr.D])
                    code.Add(instr.Renamed(names));
            }
            code.AddRange(arrivals[block] ?? []);
            code.Add(function.Blocks[block].End.Renamed(names));
        });
    }

    /// <summary>The block itself, or the one before a loop around it, whichever makes for the fewest loads.</summary>
    private static int Destination(MachineFunction function, int block, double[] recursions)
    {
        var (best, least) = (block, function.Blocks[block].Frequency * Optimism);
        for (var loop = function.Graph.Loops.Innermost(block); loop is not null; loop = loop.Parent)
        {
            var before = function.Graph.Dominators.Parent[loop.Header];
            var loads = function.Blocks[before].Frequency + (2 * Optimism * recursions[loop.Header]);
            if (loads < least)
                (best, least) = (before, loads);
        }
        return best;
    }
}
