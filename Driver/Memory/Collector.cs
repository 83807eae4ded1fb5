namespace Tiger.Driver;

/// <summary>Collects garbage between passes, when little but the new program is live.</summary>
/// <remarks>
/// Left alone, the runtime collects in the middle of a pass, and copies analyses that are about to die. For one huge
/// function that makes the time grow faster than the size. So the native build gives the runtime a budget that it
/// seldom reaches; see <c>Driver.csproj</c>.
/// </remarks>
internal sealed class Collector(int sourceLength)
{
    private const long LeastBytes = 32L << 20, SmallMemory = 2L << 30;

    // In step with the source, so that a program is copied about as often whatever its size. A small one never is.
    private readonly long bytesBetween = Math.Max(LeastBytes, 64L * sourceLength);
    private long allocatedAtLast = GC.GetTotalAllocatedBytes();

    /// <summary>Where the runtime's budget may not fit, as in a small container, it collects by the clock.</summary>
    public static Timer? WatchIfMemoryIsSmall() => GC.GetGCMemoryInfo().TotalAvailableMemoryBytes < SmallMemory
        ? new(collector => ((Collector)collector!).CollectIfDue(), new Collector(0), dueTime: 0, period: 10)
        : null;

    public void CollectIfDue()
    {
        if (GC.GetTotalAllocatedBytes() - allocatedAtLast < bytesBetween)
            return;
        GC.Collect(0);
        allocatedAtLast = GC.GetTotalAllocatedBytes();
    }
}
