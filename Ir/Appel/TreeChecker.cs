namespace Tiger.Ir.Appel;

/// <summary>Checks a tree's shape, that each name lies in the scope of its symbol, and that the types agree.</summary>
/// <remarks>It also checks that no form outlives the pass that should remove it.</remarks>
internal sealed partial class TreeChecker(TreeStage stage)
{
    private readonly List<Violation> violations = [];
    private readonly HashSet<Symbol> everDeclared = [];
    private readonly Dictionary<Symbol, (Name Name, Node By)> inScope = [];
    private HashSet<Symbol> captured = [];
    private LetExp? outermost;
    private string function = "main";

    public List<Violation> Check(Exp program)
    {
        if (stage == TreeStage.BoxedCaptures)
            captured = new FreeVariables(program).Captured();
        if (stage >= TreeStage.NoLocalClasses)
        {
            outermost = program as LetExp;
            Demand(outermost is not null, program, "is the whole program, but no `let`");
            Demand(!new FreeVariables(program).HasLocalClasses, program, "has a local class");
        }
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
        MethodCallExp e => IsPlace(e.Receiver),
        _ => true,
    };

    private static ImmutableArray<Name?> Used(Node node) => node switch
    {
        VarExp or CallExp or RecordExp or ArrayExp or NewExp => [(Name)node.Children()[0]],
        AliasDec or ArrayDec or FieldDec => [(Name)node.Children()[1]],
        VarDec d => [d.TypeName],
        FunctionDec d => [d.Result],
        ClassDec d => [d.Parent],
        _ => [],
    };

    private bool ShouldBeGone(Node node) => node switch
    {
        { Type: ClassType } when stage >= TreeStage.NoObjects => true,
        ImportDec => stage >= TreeStage.Bound,
        PrimitiveExp => stage >= TreeStage.NoPrimitives,
        CallExp { Function.Symbol.Routine: Routine.EqualStrings } => stage >= TreeStage.PlainLibrary,
        InfixExp { Operator: Infix.And or Infix.Or } e => stage == TreeStage.PlainLogic && !e.Right.IsBoolean(),
        InfixExp e => stage >= TreeStage.NoValueless && e.Left.Type == TigerType.Void,
        VarExp => stage >= TreeStage.NoValueless && node.Type == TigerType.Void,
        AssignExp { Target: VarExp { Name.Symbol: { } variable } } => captured.Contains(variable),
        ClassDec or NewExp or MethodCallExp => stage >= TreeStage.NoObjects,
        _ => false,
    };

    private void Visit(Node node)
    {
        var outer = function;
        function = (node as FunctionDec)?.Name.Text ?? function;
        Demand(IsWellFormed(node), node, "has a shape that the grammar does not allow");
        Demand(!ShouldBeGone(node), node, "should be gone by now");
        foreach (var name in Used(node).OfType<Name>().Where(_ => stage >= TreeStage.Bound))
            Demand(IsInScope(name.Symbol), node, $"uses '{name.Text}' outside the scope of any symbol of its own");
        Demand(stage < TreeStage.Typed || TypesAgree(node), node, "has a missing type, or types that do not agree");
        if (node is LetExp let)
            VisitLet(let);
        else
            VisitChildren(node);
        function = outer;
    }

    private void VisitLet(LetExp let)
    {
        var batchesComeFirst = ReferenceEquals(let, outermost);
        foreach (var batch in let.Declarations.Where(each => batchesComeFirst && each is not VarDec))
            Declare(batch);
        foreach (var declaration in let.Declarations)
        {
            if (declaration is not VarDec && !batchesComeFirst)
                Declare(declaration);
            Visit(declaration);
            if (declaration is VarDec)
                Declare(declaration);
        }
        foreach (var item in let.Body)
            Visit(item);
        foreach (var declaration in let.Declarations)
            EndScope(declaration);
    }

    /// <summary>Parameters are in scope throughout what declares them, and a counter only in the loop's body.</summary>
    private void VisitChildren(Node node)
    {
        if (node is FunctionDec or ClassDec)
            Declare(node);
        var children = node.Children();
        for (var index = 0; index < children.Length; index++)
        {
            if (node is ForExp && index == children.Length - 1)
                Declare(node);
            Visit(children[index]);
        }
        if (node is FunctionDec or ClassDec or ForExp)
            EndScope(node);
    }

    private void Declare(Node node)
    {
        foreach (var (name, by) in node.Declared().Where(_ => stage >= TreeStage.Bound))
        {
            var isNew = name.Symbol is not null && everDeclared.Add(name.Symbol);
            Demand(isNew, by, $"declares '{name.Text}' without a new symbol");
            if (isNew)
                inScope[name.Symbol!] = (name, by);
        }
    }

    private void EndScope(Node node)
    {
        foreach (var symbol in node.Declared().Select(each => each.Name.Symbol).OfType<Symbol>())
            inScope.Remove(symbol);
    }

    private bool IsInScope(Symbol? symbol) => symbol is not null && (symbol.Span.IsNone || inScope.ContainsKey(symbol));

    private void Demand(bool holds, Node at, string complaint)
    {
        if (!holds)
            violations.Add(new(function, $"{at.GetType().Name} {complaint}"));
    }
}
