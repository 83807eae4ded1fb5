namespace Tiger.Ir;

/// <summary>A decoded source text, in which every line ends with LF, and the name that messages give it.</summary>
/// <remarks>Spans are offsets into the <see cref="Map"/>, so they count from <see cref="Start"/>.</remarks>
internal sealed class SourceFile
{
    private int[]? lineStarts;

    /// <summary>The main file of a program.</summary>
    /// <param name="prelude">Declarations to put in scope around it.</param>
    /// <param name="reader">Where its imports come from.</param>
    public SourceFile(string name, string text, SourceFile? prelude = null, SourceReader? reader = null)
    {
        Name = name;
        Text = text;
        Map = new(this, prelude, reader);
    }

    /// <summary>A file's text, placed in a map after the last file there.</summary>
    public SourceFile(SourceFile file, SourceMap map, SourceFile last)
    {
        Name = file.Name;
        Text = file.Text;
        Map = map;

        // The gap keeps the end of one file apart from the start of the next.
        Start = last.End + 1;
        LinesBefore = last.LinesBefore + last.LineCount;
    }

    public string Name { get; }

    public string Text { get; }

    /// <summary>All the files of the program that this one is part of.</summary>
    public SourceMap Map { get; }

    public int Start { get; }

    public int End => Start + Text.Length;

    /// <summary>How many lines the earlier files of the map have.</summary>
    public int LinesBefore { get; }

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
    public Span Line(int line) => new(LineStarts[line - 1], line < LineCount ? LineStarts[line] - 1 : End);

    public string TextOf(Span span) => View(span).ToString();

    /// <summary>The text of a span, without a copy.</summary>
    public ReadOnlySpan<char> View(Span span) => Text.AsSpan(span.Start - Start, span.Length);

    private int[] FindLineStarts()
    {
        List<int> starts = [Start];
        for (var end = Text.IndexOf('\n'); end >= 0; end = Text.IndexOf('\n', end + 1))
            starts.Add(Start + end + 1);
        return [.. starts];
    }
}
