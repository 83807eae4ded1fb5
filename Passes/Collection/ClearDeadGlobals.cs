using System.Numerics;
using Tiger.Ir.Cfg;

namespace Tiger.Passes;

/// <summary>
/// Liveness of roots: sets a global reference to nil where it dies, in a program that has a garbage collector.
/// </summary>
/// <remarks>
/// <code>
/// before:  global.table := t; search(); return        after:  global.table := t; search(); global.table := nil; return
/// </code>
/// Every global is a root, but most are variables that a nested function captured, and they would keep their objects
/// long after their scopes had ended. A global's owner is a function that uses it, and that dominates all its other
/// users in the call graph. If the owner is not recursive and sets the global before any read, the global is live only
/// where the owner, or one of its calls, may still read it.
/// </remarks>
internal sealed class ClearDeadGlobals() : Pass<LinkedCfg, LinkedCfg>(
    "clear-dead-globals",
    "Liveness of roots: sets global references to nil where they die, so that they keep no garbage")
{
    /// <summary>A function follows only so many of its variables, as the bits of a word.</summary>
    private const int MostGlobals = 64;

    public override LinkedCfg Run(LinkedCfg input)
    {
        if (!SafePoints.HasCollector(input.Functions))
            return input;
        var calls = new Calls(input.Functions).Graph;
        var effects = new Effects(input.Functions);
        var functions = input.Functions.ToBuilder();
        foreach (var owned in ByOwner(input.Functions, calls).Where(owned => !calls.IsRecursive(owned.Key)))
            functions[owned.Key] = new Clearer(functions[owned.Key], [.. owned.Take(MostGlobals)], effects).Run();
        return input.Replace(functions);
    }

    /// <summary>The global references that have an owner, by its index.</summary>
    private static IEnumerable<IGrouping<int, Global>> ByOwner(ImmutableArray<Function> functions, CallGraph calls)
    {
        // Dominators are found on nodes in reverse postorder, so that an owner is the first of the users.
        var order = FlowGraph.ReversePostorder(calls.Callees);
        var nodeOf = order.Index().ToDictionary(each => each.Item, each => each.Index);
        int[] CalleesOf(int function) => [.. calls.Callees[function].Distinct().Select(callee => nodeOf[callee])];
        var dominators = new FlowGraph([.. order.Select(CalleesOf)]).Dominators;
        return
            from function in order
            from global in functions[function].Instructions().Select(quad => quad.Accessed()?.Region).OfType<Global>()
            where global.Kind == Kind.Reference
            group nodeOf[function] by global into users
            let owner = users.First()
            where users.All(user => dominators.Dominates(owner, user))
            group users.Key by order[owner];
    }

    /// <summary>Liveness of the globals of one function, and the stores that follow from it.</summary>
    private sealed class Clearer(Function function, Global[] globals, Effects effects) : IDataflowAnalysis<ulong>
    {
        public FlowDirection Direction => FlowDirection.Backward;

        public ulong Bottom => 0;

        public ulong Join(ulong first, ulong second) => first | second;

        public ulong Transfer(int block, ulong fact) => function.Blocks[block].Body.Reverse().Aggregate(fact, Before);

        public bool HasGrown(ulong earlier, ulong later) => later != earlier;

        public Function Run()
        {
            var (liveIn, liveOut) = Dataflow.Solve(function.Graph, this);
            var keptBetweenCalls = liveIn[0];
            var editor = new FunctionEditor(function);
            foreach (var (index, block) in function.Blocks.Index())
            {
                List<Instruction> body = [];
                var live = liveOut[index];
                foreach (var quad in block.Body.Reverse())
                {
                    body.AddRange([.. Clear(Touched(quad) & ~live & ~keptBetweenCalls, quad.Span), quad]);
                    live = Before(live, quad);
                }
                var arriving = function.Graph.Predecessors[index].Aggregate(0UL, (set, from) => set | liveOut[from]);
                body.AddRange(Clear(arriving & ~liveIn[index] & ~keptBetweenCalls, block[0].Span));
                body.Reverse();
                editor.SetBody(index, body);
            }
            return editor.Finish();
        }

        private ulong Before(ulong live, Instruction quad) => quad switch
        {
            Store => live & ~Touched(quad),
            Load => live | Touched(quad),
            Call call => live | SetOf(effects.Of(call.Callee).Reads.Contains),
            _ => live,
        };

        private ulong Touched(Instruction quad) =>
            quad is Call call && effects.Of(call.Callee) is var footprint
                ? SetOf(footprint.Reads.Contains) | SetOf(footprint.Writes.Contains)
            : quad.Accessed()?.Region is Global accessed ? SetOf(global => global == accessed)
            : 0;

        private ulong SetOf(Func<Global, bool> isMember)
        {
            ulong set = 0;
            for (var bit = 0; bit < globals.Length; bit++)
                set |= isMember(globals[bit]) ? 1UL << bit : 0;
            return set;
        }

        private IEnumerable<Store> Clear(ulong set, Span span)
        {
            for (; set != 0; set &= set - 1)
                yield return new(Place.Of(globals[BitOperations.TrailingZeroCount(set)]), Nil.Instance, span);
        }
    }
}
