namespace Tiger.Ir.Course;

/// <summary>
/// The one place that knows the parts of every course form, so that a pass names only what it changes.
/// </summary>
internal static class CourseTraversal
{
    /// <summary>
    /// Replaces each direct part that is a declaration, a statement or an expression, in source order.
    /// </summary>
    public static Node MapParts(this Node node, Func<Node, Node> map) => node switch
    {
        ConstantValue or NoValue or VariableUse or BreakStatement or Release or TypeDeclaration => node,
        Operation n => n with { Left = map.One(n.Left), Right = map.One(n.Right) },
        AssignStatement n => n with { Targets = map.Each(n.Targets), Value = map.One(n.Value) },
        Element n => n with { Array = map.One(n.Array), Indexes = map.Each(n.Indexes) },
        Slot n => n with { Array = map.One(n.Array), Offset = map.One(n.Offset) },
        CheckedIndex n => n with { Index = map.One(n.Index) },
        Field n => n with { Record = map.One(n.Record) },
        Parenthesised n => n with { Inner = map.One(n.Inner) },
        Negation n => n with { Operand = map.One(n.Operand) },
        Promotion n => n with { Operand = map.One(n.Operand) },
        FunctionCall n => n with { Arguments = map.Each(n.Arguments) },
        CallStatement n => n with { Call = map.One(n.Call) },
        IfStatement n => n with { Test = map.One(n.Test), Then = map.Each(n.Then), Else = map.Each(n.Else) },
        WhileLoop n => n with { Test = map.One(n.Test), Body = map.Each(n.Body) },
        ForLoop n => n with { Low = map.One(n.Low), High = map.One(n.High), Body = map.Each(n.Body) },
        CountedLoop n => n with { Low = map.One(n.Low), High = map.One(n.High), Body = map.Each(n.Body) },
        ReturnStatement n => n with { Value = map.One(n.Value) },
        ArrayCopy n => n with { Target = map.One(n.Target), Source = map.One(n.Source) },
        Scope n => n with { Declarations = map.Each(n.Declarations), Body = map.Each(n.Body) },
        VariableDeclaration n => n.Initial is null ? n : n with { Initial = map.One(n.Initial) },
        FunctionDeclaration n => n with { Body = map.Each(n.Body) },
        _ => throw new ArgumentException($"Unknown course form {node.GetType().Name}.", nameof(node)),
    };

    /// <summary>Rewrites every node, parts before wholes.</summary>
    public static Scope RewriteBottomUp(this Scope program, Func<Node, Node> rewrite)
    {
        Func<Node, Node> descend = null!;
        descend = node => rewrite(node.MapParts(descend));
        return (Scope)descend(program);
    }

    public static void ForEachPart(this Node node, Action<Node> visit) => node.MapParts(part =>
    {
        visit(part);
        return part;
    });

    /// <summary>
    /// Visits every node, wholes before parts, with the function that it lies in: none for the main program.
    /// </summary>
    public static void ForEachNode(this Node root, Action<Node, Symbol?> visit)
    {
        Symbol? function = null;
        Func<Node, Node> descend = null!;
        descend = node =>
        {
            var outer = function;
            visit(node, function);
            function = node is FunctionDeclaration declaration ? declaration.Name.Symbol : function;
            node.MapParts(descend);
            function = outer;
            return node;
        };
        descend(root);
    }

    /// <summary>The variables that a node itself declares.</summary>
    public static IEnumerable<Name> DeclaredVariables(this Node node) => node switch
    {
        VariableDeclaration n => n.Names,
        FunctionDeclaration n => n.Parameters.Select(parameter => parameter.Name),
        ForLoop { DeclaresCounter: true } n => [n.Counter],
        CountedLoop n => [n.Counter],
        _ => Array.Empty<Name>(),
    };

    /// <summary>The variable that a target is, or is a part of.</summary>
    public static Symbol Root(this Expression target) => target switch
    {
        Element element => element.Array.Root(),
        Slot slot => slot.Array.Root(),
        Field field => field.Record.Root(),
        _ => ((VariableUse)target).Name.Symbol!,
    };

    private static T One<T>(this Func<Node, Node> map, T part)
        where T : Node => (T)map(part);

    private static ImmutableArray<T> Each<T>(this Func<Node, Node> map, ImmutableArray<T> parts)
        where T : Node => ImmutableArray.CreateRange(parts, static (part, map) => (T)map(part), map);
}
