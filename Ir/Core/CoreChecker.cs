namespace Tiger.Ir.Core;

/// <summary>What the languages of the core family have given up so far. Each stage includes the ones before.</summary>
internal enum CoreStage
{
    Full,
    NoStringOrder,
    ExplicitChecks,
    NoCreation,
    NoFor,
    NoLogic,

    // Only --textbook passes through these two.
    MarkedEscapes,
    StaticLinks,
    NoCaptures,
    NoNesting,
    Atomic,
}

/// <summary>Checks scopes, kinds, and that no form outlives the pass that should remove it.</summary>
internal sealed class CoreChecker(CoreStage stage)
{
    private readonly List<Violation> violations = [];
    private readonly HashSet<Variable> everBound = [];
    private readonly HashSet<Procedure> everDefined = [];
    private readonly Dictionary<Variable, Procedure> owners = [];
    private readonly Dictionary<Procedure, Define> functions = [];
    private readonly HashSet<Variable> counters = [];
    private Procedure current = new("main", Kind.None);
    private bool inLoop;
    private Expr? root;

    public List<Violation> Check(Expr program)
    {
        root = program;
        Demand(stage != CoreStage.StaticLinks || NamesFrame(program), program, "does not start by naming its frame");
        Visit(program);
        return violations;
    }

    private void Visit(Expr expr)
    {
        Demand(stage < RemovedAt(expr), expr, "should be gone by now");
        Demand(KindsAgree(expr), expr, "has parts of the wrong kinds");
        Demand(stage < CoreStage.Atomic || HasAtomicOperands(expr), expr, "has an operand that is not an atom");
        switch (expr)
        {
            case Sequence sequence: VisitScope(sequence); break;
            case Define function: VisitFunction(function); break;
            case While loop:
                Visit(loop.Test);
                VisitLoopParts(loop.Body);
                break;
            case Repeat loop: VisitLoopParts(loop.Body, loop.Test); break;
            case For loop: VisitFor(loop); break;
            case Break: Demand(inLoop, expr, "is outside any loop"); break;
            case Read read: Use(read.Variable, read); break;
            case Assign assign:
                Use(assign.Variable, assign);
                Demand(!counters.Contains(assign.Variable), assign, "changes the counter of a for loop");
                Visit(assign.Value);
                break;
            default: expr.Parts().ForEach(Visit); break;
        }
    }

    private void VisitScope(Sequence sequence)
    {
        foreach (var function in sequence.Items.OfType<Define>())
        {
            Demand(everDefined.Add(function.Procedure), function, "defines a function for the second time");
            Demand(stage < CoreStage.NoNesting || ReferenceEquals(sequence, root), function, "is nested");
            functions[function.Procedure] = function;
        }
        foreach (var item in sequence.Items)
        {
            Visit(item);
            if (item is Declare declare)
                Bind(declare.Variable, declare);
        }
        foreach (var declare in sequence.Items.OfType<Declare>())
            owners.Remove(declare.Variable);
        foreach (var function in sequence.Items.OfType<Define>())
            functions.Remove(function.Procedure);
    }

    private void VisitFunction(Define function)
    {
        Demand(stage != CoreStage.StaticLinks || KeepsLink(function), function, "does not start by storing its link");
        var outer = (current, inLoop);
        (current, inLoop) = (function.Procedure, false);
        foreach (var parameter in function.Parameters)
            Bind(parameter, function);
        Visit(function.Body);
        foreach (var parameter in function.Parameters)
            owners.Remove(parameter);
        (current, inLoop) = outer;
    }

    private void VisitFor(For loop)
    {
        Visit(loop.Low);
        Visit(loop.High);
        Bind(loop.Counter, loop);
        counters.Add(loop.Counter);
        VisitLoopParts(loop.Body);
        owners.Remove(loop.Counter);
    }

    private void VisitLoopParts(params ReadOnlySpan<Expr> parts)
    {
        (var outer, inLoop) = (inLoop, true);
        foreach (var part in parts)
            Visit(part);
        inLoop = outer;
    }

    private void Bind(Variable variable, Expr at)
    {
        Demand(everBound.Add(variable), at, "binds a variable for the second time");
        owners[variable] = current;
    }

    private void Use(Variable variable, Expr at)
    {
        if (!owners.TryGetValue(variable, out var owner))
            Demand(false, at, $"uses '{variable.Name}' outside its scope");
        else if (owner != current)
            Demand(MayBeCaptured(variable), at, $"uses '{variable.Name}' of an outer function");
    }

    private bool MayBeCaptured(Variable variable) =>
        stage < CoreStage.MarkedEscapes || (stage < CoreStage.NoCaptures && variable.Escapes);

    private static bool NamesFrame(Expr body) =>
        body is Sequence { Items: [Declare { Value: ApplyRoutine { Routine: Routine.Frame } }, ..] };

    private static bool KeepsLink(Define function) => function.Procedure.IsExternal
        || (NamesFrame(function.Body) && function.Body.Parts() is [_, UncheckedSet { Value: Read link } store, ..]
            && store.Region == function.Procedure.Level?.Link && link.Variable == function.Parameters.FirstOrDefault());

    private static CoreStage RemovedAt(Expr expr) => expr switch
    {
        StringOrder => CoreStage.NoStringOrder,
        Get or Set or ApplyRoutine { Routine: Routine.Chr } => CoreStage.ExplicitChecks,
        NewRecord or NewArray => CoreStage.NoCreation,
        For => CoreStage.NoFor,
        And or Or => CoreStage.NoLogic,
        _ => CoreStage.Atomic + 1,
    };

    private static bool HasAtomicOperands(Expr expr) =>
        expr is Sequence or If or While or Repeat or Define or Declare or Assign or Leave
        || expr.Parts().TrueForAll(part => part is Literal or Read);

    private bool KindsAgree(Expr expr) => expr switch
    {
        Declare e => e.Value.Kind == e.Variable.Kind && e.Variable.Kind != Kind.None,
        Assign e => Are(e, e.Variable.Kind),
        Arithmetic or And or Or => Are(expr, expr.Kind, expr.Kind),
        Converted => Are(expr, Kind.Int),
        Comparison e => e.Left.Kind == e.Right.Kind && e.Left.Kind != Kind.None,
        StringOrder => Are(expr, Kind.Reference, Kind.Reference),
        If e => Are(e, Kind.Int, e.Kind, e.Kind),
        While e => e.Test.Kind == Kind.Int,
        Repeat e => e.Test.Kind == Kind.Int,
        For e => e.Low.Kind == Kind.Int && e.High.Kind == Kind.Int,
        Leave => Are(expr, current.Result),
        Define e => Are(e, e.Procedure.Result),
        Apply e => functions.TryGetValue(e.Procedure, out var callee)
            && Are(e, [.. callee.Parameters.Select(p => p.Kind)]),
        ApplyRoutine e => Are(e, [.. e.Routine.Parameters()]),
        NewRecord e => Are(e, [.. e.Fields.Select(field => field.Kind)]),
        NewArray e => Are(e, Kind.Int, e.Elements.Kind),
        Get or UncheckedGet => Are(expr, Kind.Reference, Kind.Int),
        Set e => Are(e, Kind.Reference, Kind.Int, e.Region.Kind),
        UncheckedSet e => Are(e, Kind.Reference, Kind.Int, e.Region.Kind),
        Require e => e.Value.Kind == e.Limit.Kind && e.Value.Kind is Kind.Int or Kind.Reference,
        _ => true,
    };

    private static bool Are(Expr expr, params Kind[] kinds) =>
        expr.Parts().Select(part => part.Kind).SequenceEqual(kinds);

    private void Demand(bool holds, Expr at, string complaint)
    {
        if (!holds)
            violations.Add(new(current.Name, $"{at.GetType().Name} {complaint}"));
    }
}
