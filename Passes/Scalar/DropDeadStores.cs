using Tiger.Ir.Cfg;

namespace Tiger.Passes;

/// <summary>Drops a store that its own block overwrites before anything can read it.</summary>
/// <remarks>
/// <code>
/// global.n := a; b := a + 1; global.n := b
/// b := a + 1; global.n := b
/// </code>
/// A check between them does not matter: if it fails, memory is never looked at again.
/// </remarks>
internal sealed class DropDeadStores<T>()
    : FunctionPass<T>("drop-dead-stores", "drops stores that are overwritten unread")
    where T : CfgFamily
{
    protected override Function Run(Function function)
    {
        var walk = new ValueWalk(function);
        var dead = walk.Values.Instructions.SelectMany(Overwritten).ToHashSet();
        return dead.Count == 0 ? function : walk.Rewrite(value => dead.Contains(value) ? null : value.Instruction);
    }

    private static IEnumerable<Value> Overwritten(Value[] block)
    {
        // By region, the stores that nothing can have read yet.
        Dictionary<Region, Dictionary<Address, Value>>? unread = null;
        foreach (var value in block)
        {
            switch (value.Instruction)
            {
                case Call: unread = null; break;
                case Load load: unread?.Remove(load.Place.Region); break;
                case Store { Place: { Region.IsImmutable: false } place }:
                    if (!(unread ??= []).TryGetValue(place.Region, out var stores))
                        unread[place.Region] = stores = [];
                    var address = Address.Of(place, value.Inputs[0].Term, value.Inputs[1].Term);
                    if (stores.TryGetValue(address, out var earlier))
                        yield return earlier;
                    stores[address] = value;
                    break;
            }
        }
    }
}
