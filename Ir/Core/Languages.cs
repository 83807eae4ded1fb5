namespace Tiger.Ir.Core;

/// <summary>A program of the core family: one expression, with its functions defined inside it.</summary>
internal abstract class CoreFamily(Expr program) : Il, IRunnable
{
    public Expr Program => program;

    public override int Size
    {
        get
        {
            var size = 0;
            program.ForEachNode(_ => size++);
            return size;
        }
    }

    public override void Print(Listing listing) => throw new NotImplementedException();

    public override IEnumerable<Violation> Check() => throw new NotImplementedException();

    public void Run(Host host) => throw new NotImplementedException();
}

[Promise("What every dialect is translated to: names are resolved, and types are reduced to kinds and regions.")]
internal sealed class FullCore(Expr program) : CoreFamily(program);
