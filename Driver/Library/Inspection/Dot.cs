using System.Text;

namespace Tiger.Driver;

/// <summary>Writes drawings in the language of Graphviz: one graph, with a cluster for each function.</summary>
internal static class Dot
{
    public static string Of(IEnumerable<Drawing> drawings)
    {
        var text = new StringBuilder("digraph program {\n  node [fontname=monospace];\n  edge [fontname=monospace];\n");
        foreach (var (number, drawing) in drawings.Index())
        {
            text.Append($"  subgraph cluster_{number} {{\n    label=\"{Escape(drawing.Title)}\";\n");
            foreach (var (index, node) in drawing.Nodes.Index())
                text.Append($"    n{number}_{index} [{Attributes(node, drawing.Kind)}];\n");
            foreach (var edge in drawing.Edges)
                text.Append($"    n{number}_{edge.From} -> n{number}_{edge.To}{Attributes(edge, drawing.Kind)};\n");
            text.Append("  }\n");
        }
        return text.Append("}\n").ToString();
    }

    private static string Attributes(DrawnNode node, DrawingKind kind)
    {
        if (kind != DrawingKind.ControlFlow)
            return $"shape={(kind == DrawingKind.Tree ? "plain" : "ellipse")}, label=\"{Escape(node.Label)}\"";
        string[] lines =
        [
            node.Label,
            .. Live("in", node.LiveIn),
            .. node.Lines.Select(line => line.Text),
            .. Live("out", node.LiveOut),
        ];
        var shade = node.LoopDepth == 0 ? "" : $", style=filled, fillcolor=\"/blues5/{Math.Min(node.LoopDepth, 3)}\"";
        return $"shape=box, label=\"{string.Concat(lines.Select(line => Escape(line) + "\\l"))}\"{shade}";
    }

    private static string[] Live(string side, IReadOnlyList<string> names) =>
        names.Count == 0 ? [] : [$"  # live {side}: {string.Join(' ', names)}"];

    private static string Attributes(DrawnEdge edge, DrawingKind kind)
    {
        List<string> attributes = edge.Label == "" ? [] : [$"label=\"{Escape(edge.Label)}\""];
        if (kind == DrawingKind.Interference)
            attributes.Add("dir=none");
        if (edge.Kind != EdgeKind.Plain)
            attributes.Add(edge.Kind == EdgeKind.Back ? "style=bold, color=blue" : "style=dashed");
        return attributes.Count == 0 ? "" : $" [{string.Join(", ", attributes)}]";
    }

    /// <summary>Graphviz reads escapes and HTML entities in a label, and limits a string's length.</summary>
    private static string Escape(string label)
    {
        const int LongestPiece = 1000;
        var text = new StringBuilder();
        foreach (var (at, character) in label.EnumerateRunes().Index())
        {
            text.Append(at > 0 && at % LongestPiece == 0 ? "\" + \"" : "").Append(character.Value switch
            {
                '"' or '\\' => $"\\{character}",
                '&' => "&amp;",
                '\n' => "\\n",
                < ' ' => " ",
                _ => character.ToString(),
            });
        }
        return text.ToString();
    }
}
