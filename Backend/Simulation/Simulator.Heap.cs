namespace Tiger.Backend;

/// <summary>What the simulator can tell of the heap. The program spends no instruction on counting bytes.</summary>
internal sealed partial class Simulator
{
    /// <summary>The sum of the sizes that are no constants, in a program with a collector.</summary>
    private long variableBytes;

    public HeapUse HeapUse => CollectorVariable("collections") is { } collections
        ? new(collections, variableBytes + ConstantBytes(), CollectorVariable("peakLiveBytes")!.Value)
        : new(0, memory.HeapBytes, 0);

    private long ConstantBytes() => executable.Origins
        .Select((origin, index) => ((origin.Instr.Detail as AllocationCounter)?.Bytes ?? 0) * Counts[index])
        .Sum();

    /// <summary>Until allocations are expanded there is no collector, and nothing is freed.</summary>
    private int Allocate(int size) =>
        memory.Allocate(((Request)executable.Origins[current].Instr.Detail!).Bytes ?? size);

    /// <summary>A word of a variable of the collector; null if the program has no collector.</summary>
    private int? CollectorVariable(string name, int word = 0)
    {
        var start = $"{CollectorCode.Prefix}{name}.";
        var datum = executable.Data.Items
            .FirstOrDefault(item => item.Label.StartsWith(start, StringComparison.Ordinal));
        return datum is null ? null : memory.Word(datum.Address + (4 * word));
    }

    /// <summary>The source of the allocation that the collector is working for.</summary>
    private Span CollectorsWhereabouts() => CollectorVariable("site") is { } site && IndexOf(site) is { } index
        ? Whereabouts(index, CollectorVariable("registers", Reg.Ra)!.Value)
        : Span.None;
}
