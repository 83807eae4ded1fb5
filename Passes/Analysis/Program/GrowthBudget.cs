using Tiger.Ir.Cfg;

namespace Tiger.Passes;

/// <summary>How many quads a pass may add, so that a program which fitted SPIM's text segment still does.</summary>
internal sealed class GrowthBudget(ImmutableArray<Function> functions)
{
    // SPIM holds 16,384 instructions. A quad becomes two or three, with its checks' stubs and its spills.
    private const int Ceiling = 5000;

    /// <summary>Half of the room, so that the passes to come have some too.</summary>
    public int Left { get; private set; } = Math.Max(0, Ceiling - functions.Sum(function => function.Size)) / 2;

    public bool Allows(long quads) => quads <= Left;

    /// <summary>Takes an amount that the budget <see cref="Allows"/>.</summary>
    public void Spend(long quads) => Left -= (int)quads;
}
