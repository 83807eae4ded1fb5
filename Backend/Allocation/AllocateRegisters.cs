namespace Tiger.Backend;

/// <summary>Gives each temporary a register by colouring the interference graph, callees first.</summary>
/// <remarks>
/// <code>
/// InterferenceMips:  move  %n, $a0          AllocatedMips:  move  $a0, $a0
///                    addiu %t1, %n, 1                       addiu $v0, $a0, 1
///                    move  $v0, %t1                         move  $v0, $v0
/// </code>
/// A value that is live across a call takes a register that the callee, already coloured, leaves alone. Spilling has
/// left few enough values for that nearly always to work; what it does not work for goes to memory, and we try again.
/// </remarks>
internal sealed class AllocateRegisters()
    : Pass<InterferenceMips, AllocatedMips>("allocate-registers", "colours the graph, coalescing moves")
{
    public override AllocatedMips Run(InterferenceMips input)
    {
        var functions = input.Functions.ToBuilder();
        var assignments = new Assignment[functions.Count];
        var clobbers = new Clobbers(input.Program);
        clobbers.Visit(index =>
        {
            var (coloured, colours) = assignments[index] =
                Colour(functions[index], input.Graphs[index], callee => clobbers.OfCall(index, callee));
            functions[index] = coloured.Mapped(instr => instr.Renamed(colours)) with { Temps = [] };
            return clobbers.WrittenBy(functions[index]);
        });
        return new(input.Program with { Functions = functions.ToImmutable() }, [.. assignments]);
    }

    private static Assignment Colour(MachineFunction function, InterferenceGraph graph, Func<int, ulong> clobbersOf)
    {
        // Temporaries from here on are made by spilling, and are as short as can be.
        var shortFrom = function.RegisterCount;
        while (true)
        {
            bool CanSpill(int temp) => temp < shortFrom && graph.IsInTheWay[temp];
            int CheapestNeighbour(int temp) =>
                graph.Neighbours(temp).ToArray().Where(CanSpill).MinBy(other => graph.Cost[other]);
            var colours = new Colourer(function, graph, clobbersOf, CanSpill).Run();
            var victims = graph.Temps.Where(temp => colours[temp] == Reg.None)
                .Select(temp => CanSpill(temp) ? temp : CheapestNeighbour(temp))
                .ToList();
            if (victims.Count == 0)
                return new(function, colours);
            var recipes = Array.ConvertAll(
                function.SoleDefinitions(), sole => sole is { IsConstant: true } or { Op: Op.Reload } ? sole : null);
            function = SpillEverything.Spill(function, victims, recipes);
            graph = new(function, Live.Temps(function));
        }
    }
}

/// <summary>A function on temporaries, and the machine register of each.</summary>
internal sealed record Assignment(MachineFunction Function, int[] Colours);

[Promise("Only machine registers and slots are left, and each read finds the value that it read before allocation.")]
internal sealed class AllocatedMips(MachineProgram program, ImmutableArray<Assignment> assignments)
    : MipsGraphs(program, Forms.Slots)
{
    public ImmutableArray<Assignment> Assignments => assignments;

    public override IEnumerable<Violation> Check() => base.Check().Concat(AllocationValidator.Check(Program));

    /// <summary>Each function's live ranges, and where each lives.</summary>
    public IEnumerable<AllocationView> Views() => assignments.Select(each => AllocationView.Of(Program, each));
}
