using Tiger.Ir.Cfg;

namespace Tiger.Passes;

/// <summary>Replaces a hot loop with a small, known number of rounds by that many copies of its body.</summary>
/// <remarks>
/// <code>
/// for i := 0 to 2 do sum := sum + a[i]
/// sum := sum + a[0]; sum := sum + a[1]; sum := sum + a[2]
/// </code>
/// The counter becomes a constant in each copy, so its tests, checks and address arithmetic all fold away.
/// </remarks>
internal sealed class UnrollFully()
    : LoopCopyingPass<LinkedCfg>("unroll-fully", "replaces short constant loops by copies of their bodies")
{
    private const int MostRounds = 32;
    private const int LargestResult = 400;

    // A loop that is entered about once runs too few instructions in all to be worth the room.
    private const double LeastEntries = 2;

    protected override void Transform(Candidate candidate)
    {
        var loop = candidate.Loop;
        if (candidate.Entries >= LeastEntries && RoundsOf(loop.Test) is { } rounds
            && rounds * loop.Size <= LargestResult && candidate.Budget.TrySpend((rounds - 1) * loop.Size))
        {
            candidate.Enter(candidate.Rounds(rounds, loop.Test!.Exit));
        }
    }

    private static int? RoundsOf(LoopTest? test)
    {
        if (test is not { Counter: { Step: { Base: null } step, First.Term: var first }, Bound.Term: var bound }
            || first.Base != bound.Base || (first.Base is not null && test.Relation != Relation.NotEqual))
        {
            return null;
        }
        for (var rounds = 1; rounds <= MostRounds; rounds++)
        {
            if (!test.Relation.Holds(first.Offset + (rounds * step.Offset) + test.Lead, bound.Offset))
                return rounds;
        }
        return null;
    }
}
