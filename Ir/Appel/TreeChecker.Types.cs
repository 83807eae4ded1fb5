namespace Tiger.Ir.Appel;

// Whether the types that a node and its children carry agree.
internal sealed partial class TreeChecker
{
    private static bool Fits(Node node, TigerType? wanted) => wanted is not null && node.Type?.Fits(wanted) == true;

    private static bool AllInt(params Exp[] operands) => operands.All(each => each.Type == TigerType.Int);

    private static bool AllFit(ImmutableArray<Exp> values, IEnumerable<TigerType?> wanted) =>
        values.Length == wanted.Count() && values.Zip(wanted).All(pair => Fits(pair.First, pair.Second));

    private static bool AreComparable(Exp left, Exp right) => Fits(left, right.Type) || Fits(right, left.Type);

    private static RecordField? FieldOf(FieldExp exp) => exp.Record.Type switch
    {
        RecordType record => record.FindField(exp.Field.Text),
        ClassType type => type.FindAttribute(exp.Field.Text),
        _ => null,
    };

    private (Name? Name, Node? By) DeclarationOf(Name use) =>
        use.Symbol is null ? default : inScope.GetValueOrDefault(use.Symbol);

    private bool TypesAgree(Node node) => node switch
    {
        Exp when node.Type is null || node.Type == TigerType.Unknown => false,
        NilExp => node.Type == TigerType.Nil,
        IntExp e => AllInt(e),
        StringExp => node.Type == TigerType.String,
        VarExp e => e.Type == DeclarationOf(e.Name).Name?.Type,
        FieldExp e => e.Type == FieldOf(e)?.Type,
        IndexExp e => e.Type == (e.Array.Type as ArrayType)?.Element && AllInt(e.Index),
        CallExp e when DeclarationOf(e.Function).By is FunctionDec callee =>
            e.Type == callee.Name.Type && AllFit(e.Arguments, callee.Parameters.Select(each => each.Name.Type)),
        CallExp e => e.Function.Symbol?.Routine is { } routine && e.Type!.Kind == routine.Result()
            && e.Arguments.Select(each => each.Type?.Kind ?? Kind.None).SequenceEqual(routine.Parameters()),
        NegateExp e => AllInt(e, e.Operand),
        InfixExp e when e.Operator.IsComparison() => AllInt(e) && AreComparable(e.Left, e.Right),
        InfixExp e => AllInt(e, e.Left, e.Right),
        RecordExp e => e.Type is RecordType record
            && AllFit([.. e.Fields.Select(each => each.Value)], record.AllFields().Select(each => each.Type)),
        ArrayExp e => AllInt(e.Length) && Fits(e.Value, (e.Type as ArrayType)?.Element),
        AssignExp e => Fits(e.Value, e.Target.Type),
        IfExp e => AllInt(e.Test) && Fits(e.Then, e.Type) && (e.Else is null || Fits(e.Else, e.Type)),
        WhileExp e => AllInt(e.Test) && Fits(e.Body, TigerType.Void),
        ForExp e => AllInt(e.Low, e.High) && Fits(e.Body, TigerType.Void),
        SeqExp or LetExp => node.Type == (node.Children().LastOrDefault() is Exp last ? last.Type : TigerType.Void),
        NewExp e => e.Type is ClassType type && AllFit(e.Arguments, ParametersOf(type)),
        MethodCallExp e => (e.Receiver.Type as ClassType)?.FindMethod(e.Method.Text) is { } method
            && e.Type == method.Result && AllFit(e.Arguments, method.Parameters),
        RequireExp e => e.Type == TigerType.Void && AreComparable(e.Value, e.Limit),
        DowncastExp e => Fits(e, e.Record.Type),
        VarDec d => Fits(d.Value, d.Name.Type),
        FunctionDec d => Fits(d.Body, d.Name.Type),
        _ => true,
    };

    private IEnumerable<TigerType?> ParametersOf(ClassType type) =>
        from ancestor in type.SelfAndAncestors().Reverse()
        from parameter in (inScope.GetValueOrDefault(ancestor.Symbol).By as ClassDec)?.Parameters ?? []
        select parameter.Name.Type;
}
