namespace Tiger.Backend;

/// <summary>What a run did with its heap.</summary>
/// <param name="BytesAllocated">The sizes of all its objects, as the program asked for them.</param>
/// <param name="PeakLiveBytes">The most that any collection found alive; 0 if there was none.</param>
internal sealed record HeapUse(int Collections, long BytesAllocated, int PeakLiveBytes);
