namespace Tiger.Ir.Appel;

/// <summary>How much is known about a tree. Each stage includes the ones before.</summary>
internal enum TreeStage
{
    Surface,
    Bound,
    Typed,

    // The steps by which EPITA's Tiger is lowered.
    NoPrimitives,
    PlainLibrary,
    PlainLogic,
    NoValueless,
    BoxedCaptures,
    NoLocalClasses,
    NoObjects,
}

/// <summary>A program in Appel's Tiger or in EPITA's, as one expression.</summary>
internal abstract class AppelFamily(Exp program, TreeStage stage, AppelRules rules) : Il
{
    public Exp Program => program;

    public AppelRules Rules => rules;

    public override int Size
    {
        get
        {
            var size = 0;
            program.ForEachNode(_ => size++);
            return size;
        }
    }

    public override void Print(Listing listing) => new TreePrinter(listing, rules).Print(program);

    public override IEnumerable<Violation> Check() => new TreeChecker(stage).Check(program);

    public override IEnumerable<Drawing> Draw() =>
    [
        Drawing.OfTree<Node>(
            program,
            node => (node is VarExp use ? use.Name : node).Label() + (node.Type is { } type ? $" : {type.Name}" : ""),
            node => node is VarExp ? [] : node.Children()),
    ];
}

[Invariant("The program as a tree, just as it was written. It prints as Tiger source.")]
internal sealed class Surface(Exp program, AppelRules rules) : AppelFamily(program, TreeStage.Surface, rules);

[Invariant("Every name but a field's points to its declaration. `x#2` is the second thing declared as `x`.")]
internal sealed class Bound(Exp program, AppelRules rules) : AppelFamily(program, TreeStage.Bound, rules);

[Invariant("Every expression and every variable has a type, and the types agree.")]
internal sealed class Typed(Exp program, AppelRules rules) : AppelFamily(program, TreeStage.Typed, rules), IRunnable
{
    public void Run(Host host) => new ReferenceInterpreter(host, Rules).Run(Program);
}
