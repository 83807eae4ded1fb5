using Tiger.Ir.Cfg;

namespace Tiger.Passes;

/// <summary>
/// Complete loop unrolling: replaces a hot loop with a small, known trip count by that many copies of its body.
/// </summary>
/// <remarks>
/// <code>
/// for i := 0 to 2 do sum := sum + a[i]
/// sum := sum + a[0]; sum := sum + a[1]; sum := sum + a[2]
/// </code>
/// The counter becomes a constant in each copy, so its tests, checks and address arithmetic all fold away.
/// </remarks>
internal sealed class UnrollFully() : LoopCopyingPass<LinkedCfg>(
    "unroll-fully", "Complete loop unrolling: replaces short constant loops by copies of their bodies")
{
    // One loop may take no more than a small part of the room for growth.
    private const int MostIterations = 32;
    private const int LargestResult = 400;

    /// <summary>A loop that is entered about once runs too few instructions in all to be worth the room.</summary>
    private const double LeastEntries = 2;

    protected override void Transform(Candidate candidate)
    {
        var loop = candidate.Loop;
        if (candidate.Entries < LeastEntries || loop.Test is not { } test || TripCount(test) is not { } trips)
            return;
        var growth = (trips - 1) * loop.Size;
        if (trips * loop.Size > LargestResult || !candidate.Budget.Allows(growth))
            return;
        candidate.Budget.Spend(growth);
        candidate.Enter(candidate.CopyIterations(trips, next: test.Exit));
    }

    /// <summary>The number of iterations, found by trying the test on each value of the counter.</summary>
    private static int? TripCount(LoopTest test)
    {
        var (first, bound) = (test.Counter.First.Term, test.Bound.Term);
        var areConstants = first.Base is null && bound.Base is null;

        // From x to x + 3 is three steps whatever x is, but x + 1 < x + 3 fails if the sum wraps.
        var differByConstant = first.Base == bound.Base && test.Relation == Relation.NotEqual;
        if (test.Counter.ConstantStep is not { } step || !(areConstants || differByConstant))
            return null;
        for (var trips = 1; trips <= MostIterations; trips++)
        {
            if (!test.Relation.Holds(first.Offset + (trips * step) + test.Lead, bound.Offset))
                return trips;
        }
        return null;
    }
}
