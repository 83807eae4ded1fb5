namespace Tiger.Ir.Course;

/// <summary>Checks the invariants of a language of the course family.</summary>
internal sealed class CourseChecker(CourseFamily language)
{
    private readonly Stage stage = language.Stage;
    private readonly List<Violation> violations = [];
    private readonly HashSet<Symbol> declared = [];
    private readonly HashSet<Symbol> visible = [];
    private readonly HashSet<Symbol> counters = [];
    private Symbol? function;

    public List<Violation> Check()
    {
        Visit(language.Program);
        return violations;
    }

    private void Visit(Node node)
    {
        if (!IsAllowed(node))
            Report($"a {node.GetType().Name} of this kind has no place in {language.GetType().Name}");
        if (stage >= Stage.Bound)
            CheckNames(node);
        if (stage >= Stage.Typed && node is Expression { Type.IsUnknown: true })
            Report($"a {node.GetType().Name} has no type");
        if (stage >= Stage.Promoted && !KindsAgree(node))
            Report($"the parts of a {node.GetType().Name} differ in kind");

        var outer = function;
        function = node is FunctionDeclaration declaration ? declaration.Name.Symbol : function;
        var symbols = stage >= Stage.Bound ? Declare(node) : [];
        node.ForEachPart(Visit);
        visible.ExceptWith(symbols);
        function = outer;
    }

    private bool IsAllowed(Node node) => node switch
    {
        Parenthesised => stage < Stage.Bound,
        AssignStatement { Targets.Length: > 1 } => stage < Stage.Unchained,
        FunctionDeclaration { Result: not null } n => stage < Stage.Returning || !Flow.CanReachEnd(n.Body),
        Promotion => stage >= Stage.Promoted,
        Expression { Type: RecordType } => stage < Stage.NoRecords,
        AssignStatement { Value.Type: ArrayType } =>
            stage < Stage.ExplicitCopies || language.Rules.WholeArrays == WholeArrays.Shared,
        ArrayCopy or VariableDeclaration { Initial: VariableUse } => stage >= Stage.ExplicitCopies,
        Element => stage < Stage.FlatArrays,
        Slot or CheckedIndex or CountedLoop => stage >= Stage.FlatArrays,
        ForLoop => stage < Stage.PlainLoops,
        Release or VariableDeclaration { Borrows: true } => stage >= Stage.PlainLoops,
        _ => true,
    };

    private void CheckNames(Node node)
    {
        var used = node switch
        {
            VariableUse n => n.Name,
            FunctionCall { Name.Symbol.Routine: null } n => n.Name,
            ForLoop { DeclaresCounter: false } n => n.Counter,
            Release n => n.Variable,
            _ => null,
        };
        if (used is not null && (used.Symbol is null || !visible.Contains(used.Symbol)))
            Report($"{used.Text} is used outside its scope");
        if (node is CountedLoop loop)
            counters.Add(loop.Counter.Symbol!);
        if (node is AssignStatement { Targets: [VariableUse { Name.Symbol: { } target }] } && counters.Contains(target))
            Report($"the counter {target.Name} is assigned");
    }

    private List<Symbol> Declare(Node node)
    {
        var names = node switch
        {
            Scope scope => scope.Declarations.SelectMany(
                each => each is FunctionDeclaration inner ? [inner.Name] : each.DeclaredVariables()),
            VariableDeclaration => [],
            _ => node.DeclaredVariables(),
        };
        List<Symbol> symbols = [];
        foreach (var name in names)
        {
            if (name.Symbol is null || !declared.Add(name.Symbol))
                Report($"{name.Text} is not declared exactly once");
            else
                symbols.Add(name.Symbol);
        }
        visible.UnionWith(symbols);
        return symbols;
    }

    private bool KindsAgree(Node node) => node switch
    {
        AssignStatement n => n.Targets[0].Type.Kind == n.Value.Type.Kind,
        ReturnStatement n => function?.Type.Kind == n.Value.Type.Kind,
        Operation { Infix: Infix.Power } n => n.Right.Type.Kind == Kind.Int,
        Operation n => n.Left.Type.Kind == n.Right.Type.Kind,
        FunctionCall n => n.Arguments.Select(argument => argument.Type.Kind)
            .SequenceEqual(n.Name.Symbol!.Parameters.Select(parameter => parameter.Type.Kind)),
        VariableDeclaration { Initial: { Type: not ArrayType } initial } n =>
            n.Names[0].Symbol!.Type.Innermost.Kind == initial.Type.Kind,
        _ => true,
    };

    private void Report(string message) => violations.Add(new(function?.Name ?? "main", message));
}
