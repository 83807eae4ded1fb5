namespace Tiger.Ir.Cfg;

/// <summary>The first function is the main one, which nothing calls.</summary>
[Invariant("Each function is a list of three-address instructions and labels; every check is explicit.")]
internal sealed class Quads(ImmutableArray<QuadFunction> functions) : Il, IRunnable
{
    public ImmutableArray<QuadFunction> Functions => functions;

    public override int Size => functions.Sum(function => function.Quads.Length);

    public override void Print(Listing listing) => QuadPrinter.Print(functions, listing);

    public override IEnumerable<Violation> Check() =>
        new QuadChecker(functions, quad => quad is not Invoke { Routine: Routine.Exit or Routine.Chr }).Check();

    public void Run(Host host) => QuadInterpreter.Run(host, functions);
}

/// <summary>A program of control-flow graphs. The first function is the main one, which nothing calls.</summary>
internal abstract class CfgFamily(ImmutableArray<Function> functions) : Il, IRunnable
{
    public ImmutableArray<Function> Functions => functions;

    public override int Size => functions.Sum(function => function.Size);

    private ImmutableArray<QuadFunction> AsQuads => [.. functions.Select(QuadFunction.Of)];

    public override void Print(Listing listing) => QuadPrinter.Print(AsQuads, listing);

    public override IEnumerable<Violation> Check() =>
        functions.SelectMany(CheckShape).Concat(new QuadChecker(AsQuads, Allows).Check());

    public override IEnumerable<Drawing> Draw() => GraphDrawer.Draw(functions);

    public void Run(Host host) => QuadInterpreter.Run(host, AsQuads);

    /// <summary>Other functions, in the same language.</summary>
    public abstract CfgFamily With(ImmutableArray<Function> others);

    protected virtual bool Allows(Instruction instruction) => instruction is not Invoke { Routine: Routine.Exit };

    protected static bool IsLinked(Instruction instruction) =>
        instruction is not Invoke invoke || invoke.Routine.IsSystemCall();

    protected static bool IsAddressed(Instruction instruction) =>
        instruction.Accessed() is { } place ? place.Index is Integer(0) : IsLinked(instruction);

    private static IEnumerable<Violation> CheckShape(Function function)
    {
        foreach (var (index, block) in function.Blocks.Index())
        {
            if (block.Body.Any(instruction => instruction is Terminator or Label))
                yield return new(function.Procedure.Name, $"L{index} has a label or a terminator in its body");
            if (block.End.Successors().Contains(0))
                yield return new(function.Procedure.Name, $"L{index} jumps to the entry");
        }
    }
}

[Invariant("Each function is a graph of basic blocks, each of which ends in one terminator.")]
internal sealed class UnlinkedCfg(ImmutableArray<Function> functions) : CfgFamily(functions)
{
    public override UnlinkedCfg With(ImmutableArray<Function> others) => new(others);
}

[Invariant("The run-time library is part of the program. The only routines left are system calls.")]
internal sealed class LinkedCfg(ImmutableArray<Function> functions) : CfgFamily(functions)
{
    public override LinkedCfg With(ImmutableArray<Function> others) => new(others);

    protected override bool Allows(Instruction instruction) => IsLinked(instruction);
}

[Invariant("Every index is 0, so an address is a base and a constant.")]
internal sealed class AddressedCfg(ImmutableArray<Function> functions) : CfgFamily(functions)
{
    public override AddressedCfg With(ImmutableArray<Function> others) => new(others);

    protected override bool Allows(Instruction instruction) => IsAddressed(instruction);
}

[Invariant("Wherever the garbage collector may run, the base of each live derived pointer is live too.")]
internal sealed class RootedCfg(ImmutableArray<Function> functions) : CfgFamily(functions)
{
    public override RootedCfg With(ImmutableArray<Function> others) => new(others);

    public override IEnumerable<Violation> Check() => base.Check().Concat(BaseChecker.Check(Functions));

    protected override bool Allows(Instruction instruction) => IsAddressed(instruction);
}

internal static class CfgPrograms
{
    /// <summary>The program with these functions; itself, if they are the ones that it has.</summary>
    public static T Replace<T>(this T program, IEnumerable<Function> functions)
        where T : CfgFamily
    {
        ImmutableArray<Function> others = [.. functions];
        return others.SequenceEqual(program.Functions) ? program : (T)program.With(others);
    }
}
