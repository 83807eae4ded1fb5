using Tiger.Ir.Cfg;

namespace Tiger.Passes;

/// <summary>
/// Points-to alias analysis (Steensgaard's): gives arrays of one type regions of their own, when no reference can be
/// to both.
/// </summary>
/// <remarks>
/// <code>
/// x := a[i]; b[j] := 1; y := a[i]
/// x := a[i]; b.part2[j] := 1; y := a[i]
/// </code>
/// By type alone, the store may change <c>a[i]</c>. If nothing ever holds now the one array and now the other, their
/// elements go to different regions, and the passes that reuse and hoist loads see more.
/// </remarks>
internal sealed class SplitRegions() : Pass<LinkedCfg, LinkedCfg>(
    "split-regions", "Points-to alias analysis: tells apart arrays of one type that no reference confuses")
{
    public override LinkedCfg Run(LinkedCfg input)
    {
        var regions = Splittable(input.Functions);
        if (regions.Count == 0)
            return input;
        var flows = new ReferenceFlows(input.Functions);
        Dictionary<(ElementRegion Whole, int Group), ElementRegion> parts = [];
        Dictionary<ElementRegion, int> partCounts = [];
        return input.Replace([.. input.Functions.Select(function => function.Rewrite(Assign))]);

        Instruction Assign(Instruction instruction)
        {
            if (instruction.Accessed() is not { Region: ElementRegion whole } place || !regions.Contains(whole))
                return instruction;
            var group = flows.GroupOf(place.Base);
            if (!parts.TryGetValue((whole, group), out var part))
            {
                // The first group keeps the region.
                var earlierParts = partCounts.GetValueOrDefault(whole);
                part = earlierParts == 0 ? whole : whole.Part(earlierParts + 1);
                partCounts[whole] = earlierParts + 1;
                parts[(whole, group)] = part;
            }
            return part == whole ? instruction : instruction.At(place with { Region = part });
        }
    }

    /// <summary>
    /// The regions whose arrays are made in several places, and never reached through a derived pointer: only the flow
    /// of references is followed.
    /// </summary>
    private static HashSet<ElementRegion> Splittable(ImmutableArray<Function> functions)
    {
        HashSet<ElementRegion> regions = [];
        HashSet<ElementRegion> reachedByPointer = [];
        Dictionary<Region, int> creations = [];
        foreach (var instruction in functions.SelectMany(function => function.Instructions()))
        {
            if (instruction is Store { Place.Region: LengthRegion length })
                creations[length] = creations.GetValueOrDefault(length) + 1;
            else if (instruction.Accessed() is { Region: ElementRegion elements, Base.Kind: var kind })
                (kind == Kind.Reference ? regions : reachedByPointer).Add(elements);
        }
        regions.ExceptWith(reachedByPointer);
        regions.RemoveWhere(region => creations.GetValueOrDefault(region.Length) < 2);
        return regions;
    }
}
