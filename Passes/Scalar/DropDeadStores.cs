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
internal sealed class DropDeadStores<T>() : FunctionPass<T>("drop-dead-stores", "drops stores that are overwritten unread")
    where T : CfgFamily
{
    protected override Function Run(Function function)
    {
        var walk = new ValueWalk(function);
        var isDead = new bool[walk.Values.Count];
        Dictionary<Address, Value> stores = [];
        Dictionary<Region, Value> lastLoads = [];
        foreach (var block in walk.Values.Instructions)
        {
            // Ids rise within a block, so they tell what came before what.
            var lastCall = block[0].Id - 1;
            foreach (var value in block)
            {
                if (value.Instruction is Call)
                    lastCall = value.Id;
                if (value.Instruction is Load load)
                    lastLoads[load.Place.Region] = value;
                if (value.Instruction is not Store { Place.Region.IsImmutable: false } store)
                    continue;
                var address = Address.Of(store.Place, value.Inputs[0].Term, value.Inputs[1].Term);
                if (stores.TryGetValue(address, out var earlier) && earlier.Block == value.Block && earlier.Id > lastCall)
                    isDead[earlier.Id] = lastLoads.GetValueOrDefault(address.Region) is not { } read || read.Block != value.Block || read.Id < earlier.Id;
                stores[address] = value;
            }
        }
        return walk.Rewrite(value => isDead[value.Id] ? null : value.Instruction);
    }
}
