using Tiger.Ir.Course;

namespace Tiger.Passes.Course;

/// <summary>What must be done before a <c>break</c> and before a <c>return</c>, at one place in a program.</summary>
/// <remarks>Each list has the work of the innermost construct first.</remarks>
internal sealed record EarlyExits(ImmutableStack<Statement> AtBreak, ImmutableStack<Statement> AtReturn)
{
    /// <summary>Each exit gets a copy of its work. With no limit on that, the code could grow quadratically.</summary>
    private const int MostWork = 16;

    public static EarlyExits None { get; } = new([], []);

    /// <summary>Whether every exit may be given so many more statements.</summary>
    public bool HasRoomFor(int count) => Math.Max(AtBreak.Count(), AtReturn.Count()) + count <= MostWork;

    /// <summary>The same for the parts of a node: a break stops at a loop, and a return at a function.</summary>
    public EarlyExits Inside(Node node) => node switch
    {
        LoopStatement => this with { AtBreak = [] },
        FunctionDeclaration => None,
        _ => this,
    };

    public EarlyExits Also(Statement work, bool atReturn = true) =>
        new(AtBreak.Push(work), atReturn ? AtReturn.Push(work) : AtReturn);

    /// <summary>Puts the work before the node, if it is a way out.</summary>
    public Node Before(Node node) => node switch
    {
        BreakStatement exit when !AtBreak.IsEmpty => new Scope([], [.. AtBreak, exit], exit.Span),
        ReturnStatement exit when !AtReturn.IsEmpty => new Scope([], [.. AtReturn, exit], exit.Span),
        _ => node,
    };
}
