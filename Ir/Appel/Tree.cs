namespace Tiger.Ir.Appel;

/// <summary>The one generic view of a tree: each node is a label and its children.</summary>
internal static class Tree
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
        FunctionDec => "function",
        FieldDec => ":",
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
}
