namespace Tiger.Backend;

/// <summary>The forms that a MIPS language may still have. Each stage of the back end removes some.</summary>
[Flags]
internal enum Forms
{
    None = 0,
    Temps = 1,
    Slots = 2,
    Checks = 4,
    WideImmediates = 8,
    FarBranches = 16,
}

/// <summary>A program of control-flow graphs of MIPS instructions.</summary>
internal abstract class MipsGraphs(MachineProgram program, Forms forms) : Il, IRunnable
{
    public MachineProgram Program => program;

    public ImmutableArray<MachineFunction> Functions => program.Functions;

    public override int Size => Functions.Sum(function => function.Size);

    /// <summary>Whether the blocks are in reverse postorder, which the analyses of loops need.</summary>
    protected virtual bool IsInReversePostorder => true;

    public override void Print(Listing listing)
    {
        for (var index = 0; index < Functions.Length; index++)
        {
            var (function, text) = (Functions[index], new InstrText(program, Functions[index]));
            listing.Function = function.Name;
            listing.Add($"function {function.Name}");
            PrintBody(listing, index, text);
            listing.Add("");
        }
    }

    public override IEnumerable<Violation> Check() => Functions.SelectMany(function =>
        MipsChecker.Check(program, function, forms | Forms.Checks | Forms.WideImmediates)
            .Select(message => new Violation(function.Name, message)))
        .Concat(ConventionValidator.Check(program));

    public override IEnumerable<Drawing> Draw() => Functions.Select(DrawBlocks);

    /// <summary>Code that uses $fp cannot run without a prologue, so it is lent one until it has its own.</summary>
    public void Run(Host host) => new Simulator(Linker.Link(program.Map(AddPrologues.Complete)), host).Run();

    protected virtual void PrintBody(Listing listing, int index, InstrText text)
    {
        for (var block = 0; block < Functions[index].Blocks.Length; block++)
        {
            listing.Add($"{InstrText.BlockName(block)}:");
            foreach (var line in LinesOf(Functions[index], block, text))
                listing.Add(line.Text, line.Span);
        }
    }

    /// <summary>Lets a language add what it knows about a block to its node.</summary>
    protected virtual DrawnNode Annotate(DrawnNode node, int index, int block, InstrText text) => node;

    protected static IEnumerable<ListingLine> LinesOf(MachineFunction function, int block, InstrText text) =>
        function.Blocks[block].Code.Select(instr =>
            new ListingLine(text.Of(instr, function.Blocks[block].Next), instr.Span, function.Name));

    private Drawing DrawBlocks(MachineFunction function, int index)
    {
        var text = new InstrText(program, function);
        var nodes = function.Blocks.Select((_, block) => Annotate(
            new(InstrText.BlockName(block))
            {
                Lines = [.. LinesOf(function, block, text)],
                LoopDepth = IsInReversePostorder ? function.Graph.Loops.Depth(block) : 0,
            },
            index,
            block,
            text));
        var edges = function.Blocks.SelectMany((block, from) => block.Next.Select((to, edge) => new DrawnEdge(
            from,
            to,
            edge == 0 && block.Next.Length == 2 ? "taken" : "",
            to <= from ? EdgeKind.Back : EdgeKind.Plain)));
        return new(function.Name, DrawingKind.ControlFlow, [.. nodes], [.. edges]);
    }
}

[Invariant("Real MIPS instructions on any number of temporaries. A check is still one instruction.")]
internal sealed class VirtualMips(MachineProgram program) : MipsGraphs(program, Forms.Temps);

[Invariant("No edge leads from a branch to a join, so code can be put on any edge.")]
internal sealed class SplitMips(MachineProgram program) : MipsGraphs(program, Forms.Temps)
{
    public override IEnumerable<Violation> Check() => base.Check().Concat(
        from function in Functions
        from block in function.Blocks
        where block.Next.Length > 1 && block.Next.Any(next => function.Graph.Predecessors[next].Length > 1)
        select new Violation(function.Name, "an edge leads from a branch to a join"));
}

[Invariant("Values wait in slots wherever too many are live for the registers.")]
internal sealed class SpilledMips(MachineProgram program) : MipsGraphs(program, Forms.Temps | Forms.Slots);

[Invariant("Every slot is a word of a frame.")]
internal sealed class FramedMips(MachineProgram program) : MipsGraphs(program, Forms.None);

[Invariant("The blocks are in the order that they will have in the text. A frame map lists all that is read later.")]
internal sealed class PlacedMips(MachineProgram program) : MipsGraphs(program, Forms.None)
{
    protected override bool IsInReversePostorder => false;

    public override IEnumerable<Violation> Check() => base.Check().Concat(FrameMapChecker.Check(Program));
}
