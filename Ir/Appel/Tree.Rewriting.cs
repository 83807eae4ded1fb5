namespace Tiger.Ir.Appel;

internal static partial class Tree
{
    /// <summary>Rewrites every node, children before parents.</summary>
    public static T RewriteBottomUp<T>(this T node, Func<Node, Node> rewrite)
        where T : Node
    {
        Node Visit(Node each) => rewrite(each.MapChildren(Visit));
        return (T)Visit(node);
    }

    /// <summary>The node with each child, and each name in it, replaced by one of the same sort.</summary>
    public static Node MapChildren(this Node node, Func<Node, Node> map) => node switch
    {
        VarExp e => e with { Name = e.Name.Via(map) },
        FieldExp e => e with { Record = e.Record.Via(map), Field = e.Field.Via(map) },
        IndexExp e => e with { Array = e.Array.Via(map), Index = e.Index.Via(map) },
        CallExp e => e with { Function = e.Function.Via(map), Arguments = e.Arguments.Via(map) },
        NegateExp e => e with { Operand = e.Operand.Via(map) },
        InfixExp e => e with { Left = e.Left.Via(map), Right = e.Right.Via(map) },
        RecordExp e => e with { TypeName = e.TypeName.Via(map), Fields = e.Fields.Via(map) },
        FieldValue e => e with { Field = e.Field.Via(map), Value = e.Value.Via(map) },
        ArrayExp e => e with { TypeName = e.TypeName.Via(map), Length = e.Length.Via(map), Value = e.Value.Via(map) },
        AssignExp e => e with { Target = e.Target.Via(map), Value = e.Value.Via(map) },
        IfExp e => e with { Test = e.Test.Via(map), Then = e.Then.Via(map), Else = e.Else?.Via(map) },
        WhileExp e => e with { Test = e.Test.Via(map), Body = e.Body.Via(map) },
        ForExp e => e with
        {
            Counter = e.Counter.Via(map),
            Low = e.Low.Via(map),
            High = e.High.Via(map),
            Body = e.Body.Via(map),
        },
        SeqExp e => e with { Items = e.Items.Via(map) },
        LetExp e => e with { Declarations = e.Declarations.Via(map), Body = e.Body.Via(map) },
        NewExp e => e with { TypeName = e.TypeName.Via(map), Arguments = e.Arguments.Via(map) },
        MethodCallExp e => e with
        {
            Receiver = e.Receiver.Via(map),
            Method = e.Method.Via(map),
            Arguments = e.Arguments.Via(map),
        },
        RequireExp e => e with { Value = e.Value.Via(map), Limit = e.Limit.Via(map) },
        DowncastExp e => e with { Record = e.Record.Via(map) },
        _ => MapDeclaration(node, map),
    };

    private static Node MapDeclaration(Node node, Func<Node, Node> map) => node switch
    {
        VarDec d => d with { Name = d.Name.Via(map), TypeName = d.TypeName?.Via(map), Value = d.Value.Via(map) },
        TypeBatch d => d with { Types = d.Types.Via(map) },
        FunctionBatch d => d with { Functions = d.Functions.Via(map) },
        AliasDec d => d with { Name = d.Name.Via(map), Target = d.Target.Via(map) },
        ArrayDec d => d with { Name = d.Name.Via(map), Element = d.Element.Via(map) },
        RecordDec d => d with { Name = d.Name.Via(map), Fields = d.Fields.Via(map) },
        ClassDec d => d with
        {
            Name = d.Name.Via(map),
            Parameters = d.Parameters.Via(map),
            Parent = d.Parent?.Via(map),
            Members = d.Members.Via(map),
        },
        FunctionDec d => d with
        {
            Name = d.Name.Via(map),
            Self = d.Self?.Via(map),
            Parameters = d.Parameters.Via(map),
            Result = d.Result?.Via(map),
            Body = d.Body.Via(map),
        },
        FieldDec d => d with { Name = d.Name.Via(map), TypeName = d.TypeName.Via(map) },
        _ => node,
    };

    private static T Via<T>(this T node, Func<Node, Node> map)
        where T : Node => (T)map(node);

    private static ImmutableArray<T> Via<T>(this ImmutableArray<T> nodes, Func<Node, Node> map)
        where T : Node => ImmutableArray.CreateRange(nodes, node => (T)map(node));
}
