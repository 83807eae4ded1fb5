namespace Tiger.Backend;

/// <summary>
/// Inline allocation: takes each object from its class's run of free cells, and adds the collector for when that fails.
/// </summary>
/// <remarks>
/// <code>
/// before:  allocate $v0, 8      after:          lw    $v0, next        slow.1: sw    $ra, saved
///                                               lw    $k1, limit               addiu $k1, $gp, request
///                                               beq   $v0, $k1, slow.1         jal   gc.enter
///                                               addiu $k1, $v0, 8      site.1: lw    $ra, saved
///                                               sw    $k1, next                lw    $v0, result
///                                  allocated.1:                                j     allocated.1
/// </code>
/// Until now an allocation was one instruction that changes one register, so a function that allocates is still a leaf.
/// </remarks>
/// <param name="collector">It is compiled only if a program needs it.</param>
/// <param name="isStressed">Whether the collector runs at every allocation.</param>
internal sealed class ExpandAllocations(Lazy<CollectorCode> collector, bool isStressed) : Pass<LinearMips, LinearMips>(
    "expand-allocations", "Inline allocation: bumps a pointer, and calls the garbage collector when that fails")
{
    /// <summary>The most instructions that one allocation comes to, with its slow path.</summary>
    public const int MostInstructions = 17;

    public override LinearMips Run(LinearMips input)
    {
        var code = input.Program.Functions.SelectMany(function => function.Code);
        var requests = code.Select(instr => instr.Detail).OfType<Request>().ToList();
        if (requests.Count == 0)
            return input;
        var data = new DataBuilder(input.Program.Data);
        var entry = new CollectorEntry(collector.Value, data);
        var bytesBelowSp = -code.Min(instr => instr is { S: Reg.Sp, Op: Op.Lw or Op.Sw, Imm: < 0 } ? instr.Imm : 0);
        ImmutableArray<LinearFunction> added = [entry.Build(bytesBelowSp), .. collector.Value.Relocated(data)];
        var classes = new SizeClasses(requests, data);
        var roots = new RootTables(data, entry.SavedRegisters);
        var expander = new AllocationExpander(data, classes, entry, roots);
        var functions = input.Program.Map(expander.Expand).Functions;

        var globals = roots.MapOfGlobals(input.Program.Data.Items);
        var maps = roots.Index(functions);
        var start = entry.Start(
            classes.Tables.Address,
            classes.Tables.End,
            maps.Address,
            maps.End,
            globals.Address,
            entry.SavedRegisters.Address,
            isStressed ? 1 : 0);

        // After the label, and after the instruction that aligns the stack if there is one.
        var top = 1 + functions[0].Code.Index().FirstOrDefault(each => each.Item is { Op: Op.And, D: Reg.Sp }).Index;
        var prologue = start.Concat(expander.LoadPinnedLimit(Span.None));
        var main = functions[0] with { Code = functions[0].Code.InsertRange(top, prologue) };
        return new(new([main, .. functions[1..], .. added], data.Build()));
    }
}
