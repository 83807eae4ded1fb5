namespace Tiger.Ir.Appel;

/// <summary>Checks a tree's shape, that each name lies in the scope of its symbol, and that the types agree.</summary>
internal sealed class TreeChecker(TreeStage stage)
{
    private readonly List<Violation> violations = [];
    private readonly HashSet<Symbol> everDeclared = [];
    private readonly Dictionary<Symbol, Node> inScope = [];
    private string function = "main";

    public List<Violation> Check(Exp program)
    {
        Visit(program);
        return violations;
    }

    private static bool IsPlace(Exp exp) => exp is VarExp or FieldExp or IndexExp;

    private static bool IsWellFormed(Node node) => node switch
    {
        SeqExp e => e.Items.Length != 1,
        AssignExp e => IsPlace(e.Target),
        FieldExp e => IsPlace(e.Record),
        IndexExp e => IsPlace(e.Array),
        _ => true,
    };

    /// <summary>The names that a node brings into scope, each with the node that declares it.</summary>
    private static IEnumerable<(Name Name, Node By)> Declared(Node node) => node switch
    {
        VarDec d => [(d.Name, d)],
        TypeBatch d => d.Types.Select(each => (each.Name, (Node)each)),
        FunctionBatch d => d.Functions.Select(each => (each.Name, (Node)each)),
        FunctionDec d => d.Parameters.Select(each => (each.Name, (Node)each)),
        ForExp e => [(e.Counter, e)],
        _ => [],
    };

    private static ImmutableArray<Name?> Used(Node node) => node switch
    {
        VarExp or CallExp or RecordExp or ArrayExp => [(Name)node.Children()[0]],
        AliasDec or ArrayDec or FieldDec => [(Name)node.Children()[1]],
        VarDec d => [d.TypeName],
        FunctionDec d => [d.Result],
        _ => [],
    };

    private static bool Fits(Node node, TigerType? wanted) => wanted is not null && node.Type?.Fits(wanted) == true;

    private static bool AllInt(params Exp[] operands) => operands.All(each => each.Type == TigerType.Int);

    private void Visit(Node node)
    {
        var outer = function;
        function = (node as FunctionDec)?.Name.Text ?? function;
        Demand(IsWellFormed(node), node, "has a shape that the grammar does not allow");
        foreach (var name in Used(node).OfType<Name>().Where(_ => stage >= TreeStage.Bound))
            Demand(IsInScope(name.Symbol), node, $"uses '{name.Text}' outside the scope of any symbol of its own");
        Demand(stage < TreeStage.Typed || TypesAgree(node), node, "has a missing type, or types that do not agree");
        VisitChildren(node);
        function = outer;
    }

    private void VisitChildren(Node node)
    {
        var children = node.Children();
        if (node is TypeBatch or FunctionBatch)
            Declare(node);
        for (var index = 0; index < children.Length; index++)
        {
            if (node is FunctionDec or ForExp && index == children.Length - 1)
                Declare(node);
            Visit(children[index]);
        }
        if (node is VarDec)
            Declare(node);

        var ended = node is LetExp let ? let.Declarations.SelectMany(Declared) : node is Dec ? [] : Declared(node);
        foreach (var symbol in ended.Select(each => each.Name.Symbol).OfType<Symbol>())
            inScope.Remove(symbol);
    }

    private void Declare(Node node)
    {
        foreach (var (name, by) in Declared(node).Where(_ => stage >= TreeStage.Bound))
        {
            var isNew = name.Symbol is not null && everDeclared.Add(name.Symbol) && inScope.TryAdd(name.Symbol, by);
            Demand(isNew, by, $"declares '{name.Text}' without a new symbol");
        }
    }

    private bool IsInScope(Symbol? symbol) => symbol is not null && (symbol.Span.IsNone || inScope.ContainsKey(symbol));

    private Node? DeclarationOf(Name name) => name.Symbol is null ? null : inScope.GetValueOrDefault(name.Symbol);

    private bool TypesAgree(Node node) => node switch
    {
        Exp when node.Type is null || node.Type == TigerType.Unknown => false,
        NilExp => node.Type == TigerType.Nil,
        IntExp e => AllInt(e),
        StringExp => node.Type == TigerType.String,
        VarExp e => e.Type == DeclarationOf(e.Name)?.Children()[0].Type,
        FieldExp e => e.Type == (e.Record.Type as RecordType)?.Fields.GetValueOrDefault(e.Field.Text)?.Type,
        IndexExp e => e.Type == (e.Array.Type as ArrayType)?.Element && AllInt(e.Index),
        CallExp e when DeclarationOf(e.Function) is FunctionDec callee =>
            e.Type == callee.Name.Type && AllFit(e.Arguments, callee.Parameters.Select(each => each.Name.Type)),
        CallExp e => e.Function.Symbol?.Routine is { } routine && e.Type!.Kind == routine.Result()
            && e.Arguments.Select(each => each.Type?.Kind ?? Kind.None).SequenceEqual(routine.Parameters()),
        NegateExp e => AllInt(e, e.Operand),
        InfixExp e when e.Operator.IsComparison() =>
            AllInt(e) && (Fits(e.Left, e.Right.Type) || Fits(e.Right, e.Left.Type)),
        InfixExp e => AllInt(e, e.Left, e.Right),
        RecordExp e => e.Type is RecordType record
            && AllFit([.. e.Fields.Select(each => each.Value)], record.Fields.Values.Select(each => each.Type)),
        ArrayExp e => AllInt(e.Length) && Fits(e.Value, (e.Type as ArrayType)?.Element),
        AssignExp e => Fits(e.Value, e.Target.Type),
        IfExp e => AllInt(e.Test) && Fits(e.Then, e.Type) && (e.Else is null || Fits(e.Else, e.Type)),
        WhileExp e => AllInt(e.Test) && Fits(e.Body, TigerType.Void),
        ForExp e => AllInt(e.Low, e.High) && Fits(e.Body, TigerType.Void),
        SeqExp or LetExp => node.Type == (node.Children().LastOrDefault() is Exp last ? last.Type : TigerType.Void),
        VarDec d => Fits(d.Value, d.Name.Type),
        FunctionDec d => Fits(d.Body, d.Name.Type),
        _ => true,
    };

    private static bool AllFit(ImmutableArray<Exp> values, IEnumerable<TigerType?> wanted) =>
        values.Length == wanted.Count() && values.Zip(wanted).All(pair => Fits(pair.First, pair.Second));

    private void Demand(bool holds, Node at, string complaint)
    {
        if (!holds)
            violations.Add(new(function, $"{at.GetType().Name} {complaint}"));
    }
}
