namespace Tiger.Ir.Core;

/// <summary>A program of the core family: one expression, with its functions defined inside it.</summary>
internal abstract class CoreFamily(Expr program, CoreStage stage) : Il, IRunnable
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

    public override void Print(Listing listing) => new CorePrinter(listing).Print(program);

    public override IEnumerable<Violation> Check() => new CoreChecker(stage).Check(program);

    public override IEnumerable<Drawing> Draw() =>
        [Drawing.OfTree(program, new CorePrinter(new Listing()).Heading, Traversal.Parts)];

    public void Run(Host host) => new CoreInterpreter(host).Evaluate(program);
}

[Invariant("What every dialect is translated to: names are resolved, and types are reduced to kinds and regions.")]
internal sealed class FullCore(Expr program) : CoreFamily(program, CoreStage.Full);

[Invariant("No comparison of strings: every comparison is of one word with another.")]
internal sealed class NoStringCompare(Expr program) : CoreFamily(program, CoreStage.NoStringOrder);

[Invariant("No access checks itself: each check of nil, an index, a divisor or a byte is a step of its own.")]
internal sealed class ExplicitChecks(Expr program) : CoreFamily(program, CoreStage.ExplicitChecks);

[Invariant("No creation of records or arrays: only allocation and stores.")]
internal sealed class NoCreation(Expr program) : CoreFamily(program, CoreStage.NoCreation);

[Invariant("No for loops.")]
internal sealed class NoFor(Expr program) : CoreFamily(program, CoreStage.NoFor);

[Invariant("No & and no |.")]
internal sealed class NoLogic(Expr program) : CoreFamily(program, CoreStage.NoLogic);

[Invariant("Each variable that a nested function uses is marked as escaping.")]
internal sealed class MarkedEscapes(Expr program) : CoreFamily(program, CoreStage.MarkedEscapes);

[Invariant("Each function takes a static link first, and starts by storing it in its frame.")]
internal sealed class StaticLinks(Expr program) : CoreFamily(program, CoreStage.StaticLinks);

[Invariant("No function uses a variable of another function.")]
internal sealed class NoCaptures(Expr program) : CoreFamily(program, CoreStage.NoCaptures);

[Invariant("No nested functions: the program is its functions, and then its main expression.")]
internal sealed class NoNesting(Expr program) : CoreFamily(program, CoreStage.NoNesting);

[Invariant("Every operand is a literal or a variable.")]
internal sealed class AtomicOperands(Expr program) : CoreFamily(program, CoreStage.Atomic);
