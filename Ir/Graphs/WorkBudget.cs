namespace Tiger.Ir;

/// <summary>
/// The steps that an analysis may take before it is cut off, where its exact answer can be quadratic.
/// </summary>
/// <remarks>It counts steps and not time, so the same program is always cut off at the same place.</remarks>
internal sealed class WorkBudget(long steps)
{
    private long left = steps;

    public bool IsSpent => left < 0;

    public static WorkBudget Unlimited() => new(long.MaxValue);

    public void Spend(int count) => left -= count;
}
