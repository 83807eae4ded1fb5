using Tiger.Ir.Appel;

namespace Tiger.Driver;

/// <summary>Proposes smaller syntax trees, the boldest first. They can all be printed, but may be ill-typed.</summary>
internal static class TreeShrinker
{
    private static readonly Exp[] Constants =
    [
        new SeqExp([], Span.None), new IntExp(0, Span.None), new IntExp(1, Span.None), new StringExp("", Span.None),
        new NilExp(Span.None),
    ];

    public static IEnumerable<Exp> Smaller(Exp program) =>
        Anywhere(program).Cast<Exp>().Concat(WithoutParameters(program));

    private static IEnumerable<Node> Anywhere(Node node) => Shortened(node).Concat(Replacements(node)).Concat(
        from child in node.Children()
        from smaller in Anywhere(child)
        where !MustBePlace(child, node) || smaller is VarExp or FieldExp or IndexExp
        select node.MapChildren(each => ReferenceEquals(each, child) ? smaller : each));

    private static bool MustBePlace(Node child, Node parent) =>
        parent is FieldExp or IndexExp or AssignExp or MethodCallExp && ReferenceEquals(child, parent.Children()[0]);

    /// <summary>A constant, or an operand, or an operand's operand, as the argument of a call is.</summary>
    private static IEnumerable<Node> Replacements(Node node) => node is Exp and not PrimitiveExp
        ? [.. node.Children().OfType<Exp>(), .. Constants, .. Grandchildren(node).OfType<Exp>()]
        : [];

    private static IEnumerable<Node> Grandchildren(Node node) => node.Children().SelectMany(child => child.Children());

    private static IEnumerable<Node> Shortened(Node node) => node switch
    {
        SeqExp e => WithoutRuns(e.Items).Select(items => e with { Items = items }),
        LetExp e =>
        [
            .. WithoutRuns(e.Body).Select(body => e with { Body = body }),
            .. WithoutRuns(e.Declarations).Select(declarations => e with { Declarations = declarations }),
            new SeqExp(e.Body, e.Span),
        ],
        IfExp { Else: not null } e => [e with { Else = null }],
        TypeBatch d => WithoutRuns(d.Types).Select(types => d with { Types = types }),
        FunctionBatch d => WithoutRuns(d.Functions).Select(functions => d with { Functions = functions }),
        ClassDec d => WithoutRuns(d.Members).Select(members => d with { Members = members }),
        RecordDec d => WithoutRuns(d.Fields).Select(fields => d with { Fields = fields }),
        _ => [],
    };

    private static IEnumerable<ImmutableArray<T>> WithoutRuns<T>(ImmutableArray<T> items)
    {
        for (var length = items.Length; length > 0; length /= 2)
        {
            for (var start = items.Length - length; start >= 0; start -= length)
                yield return items.RemoveRange(start, length);
        }
    }

    /// <summary>The program without one parameter of a function, and without that argument of its calls.</summary>
    private static IEnumerable<Exp> WithoutParameters(Exp program)
    {
        List<Node> nodes = [];
        program.ForEachNode(nodes.Add);
        return
            from function in nodes.OfType<FunctionDec>()
            from position in Enumerable.Range(0, function.Parameters.Length)
            select program.RewriteBottomUp(node => node switch
            {
                FunctionDec d when d.Span == function.Span => d with { Parameters = d.Parameters.RemoveAt(position) },
                CallExp e when e.Function.Text == function.Name.Text && position < e.Arguments.Length =>
                    e with { Arguments = e.Arguments.RemoveAt(position) },
                _ => node,
            });
    }
}
