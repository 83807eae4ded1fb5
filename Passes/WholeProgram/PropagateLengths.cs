using Tiger.Ir.Cfg;

namespace Tiger.Passes;

/// <summary>
/// Constant propagation of array lengths: replaces a length by a constant when every array that can get there has that
/// length.
/// </summary>
/// <remarks>
/// <code>
/// main: a.length := 16; global.block := a    f: b := global.block; n := b.length
/// main: a.length := 16; global.block := a    f: b := global.block; n := 16
/// </code>
/// <see cref="ReferenceFlows"/> says which arrays can get where.
/// </remarks>
internal sealed class PropagateLengths() : Pass<LinkedCfg, LinkedCfg>(
    "propagate-lengths", "Constant propagation of array lengths: finds arrays that all have one length")
{
    public override LinkedCfg Run(LinkedCfg input)
    {
        var flows = new ReferenceFlows(input.Functions);
        var lengths = input.Functions.SelectMany(function => function.Instructions())
            .OfType<Store>()
            .Where(store => IsArrayLength(store.Place))
            .GroupBy(store => flows.GroupOf(store.Place.Base), store => store.Value)
            .ToDictionary(group => group.Key, group => group.Distinct().ToList() is [Integer only] ? only : null);
        return input.Replace(input.Functions.Select(function => function.Rewrite(Propagate)));

        Instruction Propagate(Instruction instruction) => instruction is Load load && IsArrayLength(load.Place)
            && lengths.GetValueOrDefault(flows.GroupOf(load.Place.Base)) is { } length
                ? new Move(load.Target, length, load.Span)
                : instruction;
    }

    private static bool IsArrayLength(Place place) =>
        place.Region is LengthRegion && place.Region != LengthRegion.OfStrings;
}
