using Tiger.Ir.Cfg;

namespace Tiger.Passes;

/// <summary>
/// Redundant load elimination (store-to-load forwarding): replaces a load by the value that was last stored or loaded
/// there.
/// </summary>
/// <remarks>
/// <code>
/// p.x := a; q.y := b; c := p.x
/// p.x := a; q.y := b; c := a
/// </code>
/// Only a store to the same field of the same type, or a call that makes one, can come between.
/// </remarks>
internal sealed class ForwardLoads<T>()
    : EffectsPass<T>("forward-loads", "Redundant load elimination: reuses values that memory is known to hold")
    where T : CfgFamily
{
    protected override Function Run(Function function, Effects effects)
    {
        var walk = new ValueWalk(function);
        var memory = new MemoryHistory(walk);
        var equals = new Equivalences(walk.Values);
        var lost = RegionsLostAtJoins(function, effects);
        return walk.Rewrite(Visit, enter: block => lost[block]?.ForEach(memory.Forget));

        Instruction Visit(Value value)
        {
            switch (value.Instruction)
            {
                case Load load:
                    var address = AddressOf(load.Place, value);
                    if (memory.Recall(address) is { } content)
                    {
                        equals.Note(value, content);
                        if (walk.OperandFor(content) is { } operand)
                            return new Move(load.Target, operand, load.Span);
                    }
                    memory.Note(address, value, isStore: false);
                    break;

                // The bytes and words of a string overlap, so a later store may change part of this one.
                case Store { Place.Region: not StringRegion } store:
                    memory.Note(AddressOf(store.Place, value), value.Inputs[2], isStore: true);
                    break;
                case Call call:
                    foreach (var region in Clobbered(call, effects))
                        memory.Forget(region);
                    break;
            }
            return value.Instruction!;
        }

        Address AddressOf(Place place, Value access) =>
            Address.Of(place, equals.TermOf(access.Inputs[0]), equals.TermOf(access.Inputs[1]));
    }

    /// <summary>The regions that are not known after a call; null is all of them.</summary>
    private static IEnumerable<Region?> Clobbered(Call call, Effects effects)
    {
        var writes = effects.Of(call.Callee).Writes;
        if (writes.IsEverything)
            return [null];
        return writes.Members;
    }

    /// <summary>For each block, the regions that some path from its dominator writes: its phis of memory.</summary>
    private static List<Region?>?[] RegionsLostAtJoins(Function function, Effects effects)
    {
        List<(Region? Region, int Block)> writes = [];
        for (var block = 0; block < function.Blocks.Length; block++)
        {
            foreach (var instruction in function.Blocks[block].Body)
            {
                if (instruction is Store { Place.Region: { IsImmutable: false } region })
                    writes.Add((region, block));
                else if (instruction is Call call)
                    writes.AddRange(Clobbered(call, effects).Select(each => (each, block)));
            }
        }
        var lost = new List<Region?>?[function.Blocks.Length];
        var budget = ValueAnalysis.NewBudget(function);
        var placement = new PhiPlacement(function.Graph, budget);
        foreach (var writers in writes.GroupBy(write => write.Region, write => write.Block))
        {
            foreach (var join in placement.Find([.. writers]))
            {
                lost[join] ??= [];
                lost[join]!.Add(writers.Key);
            }
        }

        // Past the cut-off, every join forgets all of memory.
        return budget.IsSpent
            ? Array.ConvertAll(function.Graph.Predecessors, List<Region?>? (edges) => edges.Length > 1 ? [null] : null)
            : lost;
    }
}
