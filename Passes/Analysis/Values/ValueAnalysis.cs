using Tiger.Ir.Cfg;

namespace Tiger.Passes;

/// <summary>A function's value graph, made when it is first wanted, and whether it is small enough to make.</summary>
/// <remarks>
/// Like SSA form, the graph can be quadratic in the function's size: a thousand variables that meet at a join of a
/// thousand edges have a million phi operands. Optimisations leave such a function as it is.
/// </remarks>
internal sealed class ValueAnalysis : FunctionAnalysis
{
    /// <summary>
    /// The cut-off, in steps of placing phis: so many, and so many more for each quad. An interpreter's loop with 300
    /// cases and 300 variables is still within it.
    /// </summary>
    private const int StepsForAnyFunction = 100_000, StepsPerQuad = 32;

    /// <summary>So few blocks allow only so many phi operands for each quad, and there is no need to count.</summary>
    private const int FewBlocks = 64;

    /// <summary>In quads: three times what SPIM's text segment holds.</summary>
    private const int HugeFunction = 50_000;

    /// <summary>For each block, the temporaries that need a phi there; null as a whole past the cut-off.</summary>
    private readonly List<Temp>?[]? phis;
    private ValueGraph? graph;

    private ValueAnalysis(Function function)
    {
        phis = PhiPlacement.OfTemps(function, NewBudget(function));
    }

    /// <summary>Whether the function is within the cut-off. If not, <see cref="GraphOf"/> is right but slow.</summary>
    public static bool IsAffordable(Function function) =>
        function.Blocks.Length <= FewBlocks || Of(function).phis is not null;

    /// <summary>
    /// Whether the graph is too large to make again after every pass. Such a function is only tidied.
    /// </summary>
    public static bool IsHuge(Function function) => function.Size > HugeFunction;

    public static ValueGraph GraphOf(Function function)
    {
        var analysis = Of(function);
        analysis.graph ??= new(function, analysis.phis ?? PhiPlacement.OfTemps(function, WorkBudget.Unlimited())!);
        return analysis.graph;
    }

    /// <summary>What may be spent on placing a function's phis, be they for temporaries or for memory.</summary>
    public static WorkBudget NewBudget(Function function) =>
        new(StepsForAnyFunction + ((long)StepsPerQuad * function.Size));

    private static ValueAnalysis Of(Function function) => function.Remember(function => new ValueAnalysis(function));
}
