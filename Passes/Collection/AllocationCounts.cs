using Tiger.Ir.Cfg;

namespace Tiger.Passes;

/// <summary>An allocation, and a bound on how often it runs, which may be infinite.</summary>
/// <param name="Bytes">Its size, if that is a constant.</param>
internal sealed record AllocationCount(Invoke Allocation, double Runs, int? Bytes)
{
    /// <summary>Only the run-time library makes strings, and its instructions have no place in the source.</summary>
    public bool MakesString => Allocation.Span.IsNone;
}

/// <summary>Bounds how often each allocation runs, in a program that has not been optimised.</summary>
/// <remarks>It counts the iterations of <c>for</c> loops with constant bounds. Any other cycle is endless.</remarks>
internal sealed class AllocationCounts
{
    /// <summary>The longest chain of definitions that is followed to a constant.</summary>
    private const int DeepestConstant = 12;

    private const double Endless = double.PositiveInfinity;

    // The instructions that write each temporary, and each global.
    private readonly Dictionary<Temp, List<(Instruction Quad, int Block)>> writes =
        new(ReferenceEqualityComparer.Instance);

    private readonly ILookup<Region, Store> stores;

    private readonly HashSet<Temp> parameters = new(ReferenceEqualityComparer.Instance);

    private AllocationCounts(ImmutableArray<Function> functions)
    {
        stores = functions.SelectMany(function => function.Instructions()).OfType<Store>()
            .Where(store => store.Place.Region is Global).ToLookup(store => store.Place.Region);
        foreach (var function in functions)
        {
            parameters.UnionWith(function.Parameters);
            foreach (var (index, block) in function.Blocks.Index())
            {
                foreach (var quad in block.Body)
                {
                    if (quad.Target is not { } written)
                        continue;
                    writes.TryAdd(written, []);
                    writes[written].Add((quad, index));
                }
            }
        }
    }

    /// <summary>The allocations that can run, apart from those that fill a pool.</summary>
    public static List<AllocationCount> Of(ImmutableArray<Function> functions)
    {
        var calls = new Calls(functions);
        var allocates = calls.Graph.Reaching(index => functions[index].Instructions().Any(MayMakeGarbage));
        if (!allocates[0])
            return [];
        var analysis = new AllocationCounts(functions);
        List<AllocationCount> counts = [];
        var entries = new double[functions.Length];
        entries[0] = 1;
        foreach (var group in Enumerable.Reverse(calls.Graph.CalleesFirst).Where(group => allocates[group[0]]))
        {
            var isEntered = Array.Exists(group, member => entries[member] > 0);
            foreach (var member in isEntered ? group : [])
            {
                var entered = calls.Graph.IsRecursive(member) ? Endless : entries[member];
                foreach (var (quad, runs) in analysis.RunsOfQuads(functions[member]))
                {
                    if (quad is Call call && !analysis.TakesOneCharacter(call))
                        entries[calls.IndexOf(call.Callee)] += entered * runs;
                    else if (MayMakeGarbage(quad))
                        counts.Add(new((Invoke)quad, entered * runs, analysis.ValueOf(quad.OperandAt(0))));
                }
            }
        }
        return counts;
    }

    private static bool MayMakeGarbage(Instruction quad) =>
        quad is Invoke { Routine: Routine.Allocate, Site.IsPooled: false };

    /// <summary>Whether it is <c>substring(s, i, 1)</c>, which gives a shared string.</summary>
    private bool TakesOneCharacter(Call call) =>
        RuntimeLibrary.Defines(call.Callee, Routine.Substring) && ValueOf(call.Arguments[2]) == 1;

    /// <summary>Each instruction, with how often it can run in one call of its function.</summary>
    private IEnumerable<(Instruction Quad, double Runs)> RunsOfQuads(Function function)
    {
        var loops = function.Graph.Loops;
        var outside = HasOnlyNaturalLoops(function.Graph) ? 1 : Endless;
        Dictionary<Loop, double> runs = [];
        double RunsIn(Loop? loop) => loop is null ? outside : runs[loop];
        foreach (var loop in Enumerable.Reverse(loops.InnerFirst))
            runs[loop] = RunsIn(loop.Parent) * TripCount(function, loop);
        return function.Blocks.SelectMany((block, index) =>
            block.Body.Select(quad => (quad, RunsIn(loops.Innermost(index)))));
    }

    private static bool HasOnlyNaturalLoops(FlowGraph graph) => Enumerable.Range(0, graph.Count).All(node =>
        !graph.IsJumpedBackTo(node) || (graph.Loops.IsHeader(node)
            && graph.Predecessors[node].All(from => from < node || graph.Dominators.Dominates(node, from))));

    /// <summary>The iterations of a loop as <see cref="LowerFor"/> makes it, if its bounds are constants.</summary>
    private double TripCount(Function function, Loop loop)
    {
        if (loop.Latches is not [var latch]
            || function.Blocks[latch].End is not Branch { Relation: Relation.NotEqual, Left: Temp counter } test
            || WritesOf(counter) is not [(Move start, var startBlock), (Binary step, var stepBlock)])
        {
            return Endless;
        }
        var startsEachTime = function.Graph.Loops.Innermost(startBlock) == loop.Parent
            && function.Graph.Dominators.Dominates(startBlock, loop.Header);
        var stepsByOne = stepBlock == latch && function.Graph.Loops.Innermost(latch) == loop
            && step is { Operator: Operator.Add, Right: Integer(1) } && step.Left == counter;
        var isCounted = startsEachTime && stepsByOne && test.Then == loop.Header;
        return isCounted && (long?)ValueOf(test.Right) - ValueOf(start.Source) is > 0 and var trips ? trips : Endless;
    }

    private List<(Instruction Quad, int Block)>? WritesOf(Temp temp) =>
        parameters.Contains(temp) ? null : writes.GetValueOrDefault(temp);

    /// <summary>The value of an operand that is computed from constants by variables that are written once.</summary>
    private int? ValueOf(Operand operand, int depth = 0) => operand switch
    {
        Integer integer => integer.Value,
        Temp temp when depth < DeepestConstant && WritesOf(temp) is [var (only, _)] => ResultOf(only, depth + 1),
        _ => null,
    };

    private int? ResultOf(Instruction quad, int depth) => quad switch
    {
        Move move => ValueOf(move.Source, depth),
        Load load when stores[load.Place.Region].Take(2).ToList() is [var only] => ValueOf(only.Value, depth),
        Binary binary when ValueOf(binary.Left, depth) is { } left && ValueOf(binary.Right, depth) is { } right =>
            binary.Operator.Apply(left, right),
        _ => null,
    };
}
