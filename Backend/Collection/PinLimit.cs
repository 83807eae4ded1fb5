namespace Tiger.Backend;

/// <summary>Chooses the hottest size class, the limit of whose current run is then kept in a register.</summary>
/// <remarks>
/// <code>
/// before:  allocate $v0, 8          after:  allocate $v0, 8, pinned
/// </code>
/// Its allocations take four instructions and not five. The register is $k1, which the allocator never uses. An
/// allocation of variable size needs $k1 too and must load it again, so the class must be hotter than all of those.
/// </remarks>
internal sealed class PinLimit()
    : Pass<PlacedMips, PlacedMips>("pin-limit", "Register promotion: keeps the hottest size class's limit in $k1")
{
    public override PlacedMips Run(PlacedMips input)
    {
        if (!input.Functions.Any(function => function.Allocates))
            return input;
        var allocations =
            from each in input.Functions.Zip(input.Program.GuessEntries(), (function, entries) => (function, entries))
            from block in each.function.Blocks
            from request in block.Code.Select(instr => instr.Detail).OfType<Request>()
            select (Request: request, Runs: each.entries * block.Frequency);
        var heat = allocations.AggregateBy(each => each.Request, 0.0, (sum, each) => sum + each.Runs).ToList();
        var ofVariableSize = heat.Where(each => each.Key.Bytes is null).Sum(each => each.Value);
        var worthwhile = heat.FindAll(each => each.Key.Bytes <= SizeClasses.LargestCell && each.Value > ofVariableSize);
        if (worthwhile.Count == 0)
            return input;
        var hottest = worthwhile.MaxBy(each => each.Value).Key;
        var pinned = hottest with { IsPinned = true };
        return new(input.Program.Map(function =>
            function.Mapped(instr => hottest.Equals(instr.Detail) ? instr with { Detail = pinned } : instr)));
    }
}
