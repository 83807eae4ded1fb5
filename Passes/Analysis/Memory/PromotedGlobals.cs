using Tiger.Ir.Cfg;

namespace Tiger.Passes;

/// <summary>What the passes that keep a global in a temporary share.</summary>
internal static class PromotedGlobals
{
    /// <summary>The instruction, with an access to one of these globals turned into a move.</summary>
    public static Instruction InTemps(this Instruction quad, Dictionary<Region, Temp> temps) => quad switch
    {
        Load load when temps.TryGetValue(load.Place.Region, out var temp) => new Move(load.Target, temp, load.Span),
        Store store when temps.TryGetValue(store.Place.Region, out var temp) => new Move(temp, store.Value, store.Span),
        _ => quad,
    };
}
