namespace Tiger.Ir.Appel;

/// <summary>The one generic view of a tree: each node is a label and its children.</summary>
internal static partial class Tree
{
    /// <summary>In the order of the source.</summary>
    public static ImmutableArray<Node> Children(this Node node) => node switch
    {
        VarExp e => [e.Name],
        FieldExp e => [e.Record, e.Field],
        IndexExp e => [e.Array, e.Index],
        CallExp e => [e.Function, .. e.Arguments],
        NegateExp e => [e.Operand],
        InfixExp e => [e.Left, e.Right],
        RecordExp e => [e.TypeName, .. e.Fields],
        FieldValue e => [e.Field, e.Value],
        ArrayExp e => [e.TypeName, e.Length, e.Value],
        AssignExp e => [e.Target, e.Value],
        IfExp e => e.Else is null ? [e.Test, e.Then] : [e.Test, e.Then, e.Else],
        WhileExp e => [e.Test, e.Body],
        ForExp e => [e.Counter, e.Low, e.High, e.Body],
        SeqExp e => e.Items.CastArray<Node>(),
        LetExp e => [.. e.Declarations, .. e.Body],
        VarDec d => d.TypeName is null ? [d.Name, d.Value] : [d.Name, d.TypeName, d.Value],
        TypeBatch d => d.Types.CastArray<Node>(),
        FunctionBatch d => d.Functions.CastArray<Node>(),
        AliasDec d => [d.Name, d.Target],
        ArrayDec d => [d.Name, d.Element],
        RecordDec d => [d.Name, .. d.Fields],
        FunctionDec { Result: null } d => [d.Name, .. d.Parameters, d.Body],
        FunctionDec d => [d.Name, .. d.Parameters, d.Result, d.Body],
        FieldDec d => [d.Name, d.TypeName],
        ImportDec d => [d.Path],
        ClassDec { Parent: null } d => [d.Name, .. d.Parameters, .. d.Members],
        ClassDec d => [d.Name, .. d.Parameters, d.Parent, .. d.Members],
        NewExp e => [e.TypeName, .. e.Arguments],
        MethodCallExp e => [e.Receiver, e.Method, .. e.Arguments],
        RequireExp e => [e.Value, e.Limit],
        DowncastExp e => [e.Record],
        _ => [],
    };

    /// <summary>The names that a node brings into scope, each with the node that declares it.</summary>
    public static IEnumerable<(Name Name, Node By)> Declared(this Node node) => node switch
    {
        VarDec d => [(d.Name, d)],
        TypeBatch d => d.Types.Select(each => (each.Name, (Node)each)),
        FunctionBatch d => d.Functions.Select(each => (each.Name, (Node)each)),
        FunctionDec { Self: { } self } d => Declared(d.Parameters).Prepend((self, d)),
        FunctionDec d => Declared(d.Parameters),
        ClassDec d => Declared(d.Parameters),
        ForExp e => [(e.Counter, e)],
        _ => [],
    };

    /// <summary>All that a node says apart from its children and its place.</summary>
    public static string Label(this Node node) => node switch
    {
        Name name => name.Text,
        NilExp => "nil",
        IntExp e => $"{(uint)e.Value}",
        StringExp e => new Text(e.Bytes).ToString(),
        VarExp => "variable",
        FieldExp => ".",
        IndexExp => "[ ]",
        CallExp => "call",
        NegateExp => "negate",
        InfixExp e => e.Operator.Spelling(),
        RecordExp => "new record",
        ArrayExp => "new array",
        AssignExp => ":=",
        IfExp => "if",
        WhileExp => "while",
        ForExp => "for",
        BreakExp => "break",
        SeqExp => "( ; )",
        LetExp => "let",
        VarDec => "var",
        TypeBatch => "types",
        FunctionBatch => "functions",
        AliasDec => "alias",
        ArrayDec => "array of",
        RecordDec => "record",
        FunctionDec { Body: PrimitiveExp } or PrimitiveExp => "primitive",
        FunctionDec d => d.Self is null ? "function" : "method",
        FieldDec => ":",
        ImportDec => "import",
        ClassDec => "class",
        NewExp => "new",
        MethodCallExp => "method call",
        RequireExp e => $"require {e.Fault}",
        FailExp e => $"fail {e.Fault}",
        DowncastExp => "downcast",
        _ => "field",
    };

    /// <summary>Visits each node before its children.</summary>
    public static void ForEachNode(this Node node, Action<Node> visit)
    {
        visit(node);
        foreach (var child in node.Children())
            child.ForEachNode(visit);
    }

    /// <summary>The part of an expression that gives it its value: the last of a sequence or of a <c>let</c>.</summary>
    public static Exp Last(this Exp exp) => exp switch
    {
        SeqExp { Items: [.., var last] } => last.Last(),
        LetExp { Body: [.., var last] } => last.Last(),
        _ => exp,
    };

    /// <summary>Whether its form shows that its value is 0 or 1, given that the same is true of its parts.</summary>
    public static bool IsBoolean(this Exp exp) => exp switch
    {
        InfixExp e => e.Operator.IsComparison() || e.Operator is Infix.And or Infix.Or,
        _ => exp is IntExp { Value: 0 or 1 } or CallExp { Function.Symbol.Routine: Routine.Not },
    };

    /// <summary>The variables that the tree assigns somewhere.</summary>
    public static HashSet<Symbol> AssignedVariables(this Node tree)
    {
        HashSet<Symbol> assigned = [];
        tree.ForEachNode(node =>
        {
            if (node is AssignExp { Target: VarExp target })
                assigned.Add(target.Name.Symbol!);
        });
        return assigned;
    }

    private static IEnumerable<(Name Name, Node By)> Declared(ImmutableArray<FieldDec> parameters) =>
        parameters.Select(each => (each.Name, (Node)each));
}
