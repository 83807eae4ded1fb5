using System.Text;
using Tiger.Ir.Course;
using Tiger.Syntax;
using AppelTree = Tiger.Ir.Appel;

namespace Tiger.Driver;

/// <summary>A parse tree: rules within rules, with every token as a leaf.</summary>
/// <remarks>
/// It is the syntax tree with the tokens put back, each under the innermost node whose span holds it.
/// </remarks>
internal sealed record ParseTree(string Label, List<ParseTree> Children)
{
    // Deeper lines give their depth as a number, or the text would grow as the square of the tree's depth.
    private const int DeepestIndent = 60;

    public static ParseTree Of(Il program, Tokens tokens, TokenNames names)
    {
        var rest = new Queue<Token>(tokens.Items[..^1]);
        var tree = program is CourseFamily course
            ? Grow<Node>(course.Program, node => (RuleOf(node), node.Span, PartsOf(node)))
            : Grow<AppelTree.Node>(((AppelTree.AppelFamily)program).Program, node => (
                Words.Of(node.GetType().Name),
                node.Span,
                AppelTree.Tree.Children(node).Where(each => each is not AppelTree.Name)));
        tree.Children.AddRange(Leaves(before: int.MaxValue));
        return tree with { Label = "tiger-program" };

        ParseTree Grow<T>(T node, Func<T, (string Rule, Span Span, IEnumerable<T> Parts)> describe)
        {
            var (rule, span, parts) = describe(node);
            List<ParseTree> children = [];
            foreach (var part in parts)
                children.AddRange([.. Leaves(before: describe(part).Span.Start), Grow(part, describe)]);
            children.AddRange(Leaves(before: span.End));
            return new(rule, children);
        }

        IEnumerable<ParseTree> Leaves(int before)
        {
            while (rest.TryPeek(out var token) && token.Span.Start < before)
                yield return new(names.Pair(rest.Dequeue(), tokens.File), []);
        }
    }

    public string Write(bool asDot)
    {
        if (asDot)
            return Dot.Of([Drawing.OfTree(this, tree => tree.Label, tree => tree.Children)]);
        var text = new StringBuilder();
        Write(text, 0);
        return text.ToString();
    }

    private void Write(StringBuilder text, int depth)
    {
        text.Append(' ', 2 * Math.Min(depth, DeepestIndent)).Append(depth > DeepestIndent ? $"({depth}) " : "");
        text.Append(Label).Append('\n');
        foreach (var child in Children)
            child.Write(text, depth + 1);
    }

    private static string RuleOf(Node node) => node switch
    {
        TypeDeclaration => "type-declaration",
        VariableDeclaration => "var-declaration",
        FunctionDeclaration => "function-declaration",
        TypedName => "param",
        TypeSyntax => "type",
        Statement => "stat",
        ConstantValue => "const",
        VariableUse or Element or Field => "lvalue",
        FunctionCall => "call",
        _ => "expr",
    };

    private static IEnumerable<Node> PartsOf(Node node)
    {
        List<Node> parts = node switch
        {
            TypeDeclaration n => [n.Definition],
            VariableDeclaration n => [n.Type],
            FunctionDeclaration n => n.Result is null ? [.. n.Parameters] : [.. n.Parameters, n.Result],
            TypedName n => [n.Type],
            _ => [],
        };
        if (node is not (TypedName or TypeSyntax or Field or ReturnStatement { Value: NoValue }))
            node.ForEachPart(parts.Add);
        return parts.Skip(node is Element ? 1 : 0).OrderBy(part => part.Span.Start);
    }
}
