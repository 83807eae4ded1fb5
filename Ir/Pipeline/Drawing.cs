namespace Tiger.Ir;

internal enum DrawingKind
{
    Tree,
    ControlFlow,
    Interference,
}

/// <summary>A tree or a graph, not yet laid out. Edges name nodes by their index.</summary>
/// <param name="Title">The function shown, as <see cref="ListingLine.Function"/> names it.</param>
internal sealed record Drawing(
    string Title, DrawingKind Kind, IReadOnlyList<DrawnNode> Nodes, IReadOnlyList<DrawnEdge> Edges)
{
    public static Drawing OfTree<T>(T root, Func<T, string> label, Func<T, IEnumerable<T>> children)
    {
        List<DrawnNode> nodes = [];
        List<DrawnEdge> edges = [];
        Add(root);
        return new("main", DrawingKind.Tree, nodes, edges);

        void Add(T node)
        {
            var index = nodes.Count;
            nodes.Add(new(label(node)));
            foreach (var child in children(node))
            {
                edges.Add(new(index, nodes.Count));
                Add(child);
            }
        }
    }
}

internal sealed record DrawnNode(string Label)
{
    /// <summary>A block's instructions.</summary>
    public IReadOnlyList<ListingLine> Lines { get; init; } = [];

    public int LoopDepth { get; init; }

    public IReadOnlyList<string> LiveIn { get; init; } = [];

    public IReadOnlyList<string> LiveOut { get; init; } = [];
}

internal enum EdgeKind
{
    Plain,

    /// <summary>Closes a loop.</summary>
    Back,

    /// <summary>Joins the two ends of a move in an interference graph.</summary>
    Move,
}

internal sealed record DrawnEdge(int From, int To, string Label = "", EdgeKind Kind = EdgeKind.Plain);
