namespace Tiger.Backend;

/// <summary>Register allocation: graph colouring with coalescing gives each temporary a register.</summary>
/// <remarks>
/// <code>
/// InterferenceMips:  move  %n, $a0          AllocatedMips:  move  $a0, $a0
///                    addiu %t1, %n, 1                       addiu $v0, $a0, 1
///                    move  $v0, %t1                         move  $v0, $v0
/// </code>
/// A value that is live across a call takes a register that the callee, already coloured, leaves alone. Spilling has
/// left few enough values for that nearly always to work; what it does not work for goes to memory, and we try again.
/// </remarks>
internal sealed class AllocateRegisters() : Pass<InterferenceMips, AllocatedMips>(
    "allocate-registers", "Register allocation: graph colouring, with coalescing of moves")
{
    public override AllocatedMips Run(InterferenceMips input)
    {
        var functions = input.Functions.ToBuilder();
        var colourings = new Colouring[functions.Count];
        var clobbers = new Clobbers(input.Program);
        clobbers.RecordCalleesFirst(index =>
        {
            var colouring = Colour(functions[index], input.Graphs[index], callee => clobbers.OfCall(index, callee));
            colourings[index] = colouring;
            functions[index] = colouring.Function.Mapped(instr => instr.Renamed(colouring.Colours)) with { Temps = [] };
            return clobbers.WrittenBy(functions[index]);
        });
        return new(input.Program with { Functions = functions.ToImmutable() }, [.. colourings]);
    }

    private static Colouring Colour(MachineFunction function, InterferenceGraph graph, Func<int, ulong> clobbersOf)
    {
        // Temporaries from here on are made by spilling, and are as short as can be. So each iteration spills at least
        // one of the original ones for good, and the loop ends.
        var firstSpillTemp = function.RegisterCount;
        bool CanSpill(int temp) => temp < firstSpillTemp && graph.IsLiveAcrossWrite[temp];
        int CheapestNeighbour(int temp) =>
            graph.Neighbours(temp).ToArray().Where(CanSpill).MinBy(other => graph.SpillCost[other]);
        while (true)
        {
            var colours = new Colourer(function, graph, clobbersOf, CanSpill).Run();
            var victims = graph.Temps.Where(temp => colours[temp] == Reg.None)
                .Select(temp => CanSpill(temp) ? temp : CheapestNeighbour(temp))
                .ToList();
            if (victims.Count == 0)
                return new(function, colours);
            function = SpillEverything.Spill(function, victims, Rematerialisations(function));
            graph = new(function, Live.Temps(function));
        }
    }

    /// <summary>For each temporary that needs no new slot, the one instruction that gives its value again.</summary>
    private static Instr?[] Rematerialisations(MachineFunction function) => Array.ConvertAll(
        function.SoleDefinitions(), sole => sole is { IsConstant: true } or { Op: Op.Reload } ? sole : null);
}

/// <summary>A function on temporaries, and the machine register of each.</summary>
internal sealed record Colouring(MachineFunction Function, int[] Colours);

[Invariant("Only machine registers and slots are left, and each read finds the value that it read before allocation.")]
internal sealed class AllocatedMips(MachineProgram program, ImmutableArray<Colouring> colourings)
    : MipsGraphs(program, Forms.Slots)
{
    public ImmutableArray<Colouring> Colourings => colourings;

    public override IEnumerable<Violation> Check() => base.Check().Concat(AllocationValidator.Check(Program));

    /// <summary>Each function's live ranges, and where each lives.</summary>
    public IEnumerable<AllocationView> Views() => colourings.Select(each => AllocationView.Of(Program, each));
}
