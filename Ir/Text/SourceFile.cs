namespace Tiger.Ir;

/// <summary>A decoded source text, in which every line ends with LF, and the name that messages give it.</summary>
internal sealed class SourceFile(string name, string text)
{
    private int[]? lineStarts;

    public string Name => name;

    public string Text => text;

    public int LineCount => LineStarts.Length;

    private int[] LineStarts => lineStarts ??= FindLineStarts();

    /// <summary>The line, counted from 1, on which a span starts; 0 for <see cref="Span.None"/>.</summary>
    public int LineOf(Span span) => LineAt(span.Start);

    public int LineAt(int offset)
    {
        var found = Array.BinarySearch(LineStarts, offset);
        return found >= 0 ? found + 1 : ~found;
    }

    /// <summary>The span of a line, counted from 1, without its line end.</summary>
    public Span Line(int line) => new(LineStarts[line - 1], line < LineCount ? LineStarts[line] - 1 : text.Length);

    public string TextOf(Span span) => text[span.Start..span.End];

    private int[] FindLineStarts()
    {
        List<int> starts = [0];
        for (var end = text.IndexOf('\n'); end >= 0; end = text.IndexOf('\n', end + 1))
            starts.Add(end + 1);
        return [.. starts];
    }
}
