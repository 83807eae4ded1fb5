namespace Tiger.Ir.Cfg;

/// <summary>The first function is the main one, which nothing calls.</summary>
[Promise("Each function is a list of three-address instructions and labels; every check is explicit.")]
internal sealed class Quads(ImmutableArray<QuadFunction> functions) : Il, IRunnable
{
    public ImmutableArray<QuadFunction> Functions => functions;

    public override int Size => functions.Sum(function => function.Quads.Length);

    public override void Print(Listing listing) => throw new NotImplementedException();

    public override IEnumerable<Violation> Check() => throw new NotImplementedException();

    public void Run(Host host) => throw new NotImplementedException();
}

/// <summary>A program of control-flow graphs. The first function is the main one, which nothing calls.</summary>
internal abstract class CfgFamily(ImmutableArray<Function> functions) : Il, IRunnable
{
    public ImmutableArray<Function> Functions => functions;

    public override int Size => functions.Sum(function => function.Size);

    public override void Print(Listing listing) => throw new NotImplementedException();

    public override IEnumerable<Violation> Check() => throw new NotImplementedException();

    public void Run(Host host) => throw new NotImplementedException();
}

[Promise("Every index is 0, so an address is a base and a constant. The only routines left are system calls.")]
internal sealed class AddressedCfg(ImmutableArray<Function> functions) : CfgFamily(functions);
