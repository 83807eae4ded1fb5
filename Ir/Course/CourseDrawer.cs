namespace Tiger.Ir.Course;

/// <summary>Draws the main program and each function as a tree of its own.</summary>
internal sealed class CourseDrawer(CourseRules rules)
{
    private readonly List<Drawing> drawings = [];

    public List<Drawing> Draw(Scope program)
    {
        Draw("main", program);
        return drawings;
    }

    private void Draw(string title, Node root)
    {
        List<DrawnNode> nodes = [];
        List<DrawnEdge> edges = [];
        drawings.Add(new(title, DrawingKind.Tree, nodes, edges));
        Add(root);

        void Add(Node node)
        {
            var self = nodes.Count;
            var type = node is Expression { Type.IsUnknown: false } typed ? $" : {typed.Type.Name}" : "";
            nodes.Add(new(Label(node) + type));
            if (node is FunctionDeclaration function && self > 0)
            {
                Draw(function.Name.Text, function);
                return;
            }
            var position = 0;
            node.ForEachPart(part =>
            {
                edges.Add(new(self, nodes.Count, node is IfStatement choice ? Branch(choice, position++) : ""));
                Add(part);
            });
        }
    }

    private static string Branch(IfStatement choice, int position) =>
        position == 0 ? "" : position <= choice.Then.Length ? "then" : "else";

    private string Label(Node node) => node switch
    {
        TypeDeclaration n => $"type {n.Name.Text}",
        VariableDeclaration n => $"{n.Keyword} {string.Join(", ", n.Names.Select(name => name.Text))}",
        FunctionDeclaration n => $"function {n.Name.Text}",
        Scope => "scope",
        AssignStatement => ":=",
        CallStatement => "call",
        IfStatement => "if",
        WhileLoop => "while",
        ForLoop n => $"for {n.Counter.Text}",
        CountedLoop n => $"count {n.Counter.Text}",
        BreakStatement => "break",
        ReturnStatement => "return",
        ArrayCopy => "copy",
        Release n => $"release {n.Variable.Text}",
        ConstantValue n => n.Value.ToString(),
        NoValue => "no value",
        VariableUse n => n.Name.Text == "" ? "temporary" : n.Name.Text,
        Element or Slot => "[ ]",
        Field n => $".{n.Name.Text}",
        Parenthesised => "( )",
        Negation => "-",
        Operation n => n.Infix.Symbol(rules),
        FunctionCall n => $"{n.Name.Text}( )",
        Promotion => "real",
        CheckedIndex n => $"check below {n.Length}",
        _ => throw new ArgumentException($"Unknown course form {node.GetType().Name}.", nameof(node)),
    };
}
