namespace Tiger.Ir.Cfg;

/// <summary>The instructions at which the garbage collector may run: allocations, and calls that reach one.</summary>
internal sealed class SafePoints
{
    private readonly HashSet<Procedure> allocating = [];

    public SafePoints(ImmutableArray<Function> functions)
    {
        if (!HasCollector(functions))
            return;
        var reaches = new Calls(functions).Graph.Reaching(index => functions[index].Instructions().Any(IsAllocation));
        allocating = [.. functions.Where((_, index) => reaches[index]).Select(function => function.Procedure)];
    }

    public static bool HasCollector(IEnumerable<Function> functions) => functions.Any(function =>
        function.Blocks.Any(block => block.Body.Any(quad => quad is Invoke { Site.IsCollected: true })));

    public bool AreIn(Function function) => allocating.Contains(function.Procedure);

    public bool Contains(Instruction instruction) =>
        instruction is Call call ? allocating.Contains(call.Callee) : allocating.Count > 0 && IsAllocation(instruction);

    private static bool IsAllocation(Instruction instruction) => instruction is Invoke { Routine: Routine.Allocate };
}
