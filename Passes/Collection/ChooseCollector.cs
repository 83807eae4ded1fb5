using Tiger.Ir.Cfg;

namespace Tiger.Passes;

/// <summary>
/// Allocation analysis: decides whether the program needs a garbage collector, and if so marks its allocations.
/// </summary>
/// <remarks>
/// <code>
/// before:  top: p := @allocate(8); ... goto top
/// after:   top: p := @allocate(8) collected; ... goto top
/// </code>
/// It comes before the optimiser, so that every level of optimisation gives the same answer. A program does without
/// if no allocation can run twice, or if all of them together are certain to be small.
/// </remarks>
/// <param name="onChosen">Called if the program gets one, which can then be compiled meanwhile.</param>
internal sealed class ChooseCollector(CollectorMode policy, Action onChosen) : Pass<LinkedCfg, LinkedCfg>(
    "choose-collector", "Allocation analysis: decides whether the program needs a garbage collector")
{
    /// <summary>QtSpim's heap, the smallest.</summary>
    private const double SmallestHeap = 768 << 10;

    /// <summary>So few strings are small unless each is much longer than any literal or line of input.</summary>
    private const double FewStrings = 64;

    public override LinkedCfg Run(LinkedCfg input)
    {
        var isWanted = policy switch
        {
            CollectorMode.AsNeeded => IsNeeded(AllocationCounts.Of(input.Functions)),
            CollectorMode.Off => false,
            CollectorMode.Stress => true,
        };
        isWanted &= !input.Functions.Any(function => function.Procedure.IsExternal);
        if (!isWanted)
            return input;
        onChosen();
        return input.Replace(input.Functions.Select(function => function.Rewrite(Mark)));
    }

    private static bool IsNeeded(List<AllocationCount> counts)
    {
        var repeatsUnknownSize =
            counts.Exists(count => count.Bytes is null && count.Runs > (count.MakesString ? FewStrings : 1));
        var knownBytes = counts.Sum(count => (count.Runs * count.Bytes) ?? 0);
        return repeatsUnknownSize || (knownBytes > SmallestHeap && counts.Sum(count => count.Runs) > 1);
    }

    private static Instruction Mark(Instruction instruction) =>
        instruction is Invoke { Routine: Routine.Allocate } allocation
            ? allocation with { Site = allocation.Site with { IsCollected = true } }
            : instruction;
}
