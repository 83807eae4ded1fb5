using System.Text;

namespace Tiger.Driver;

/// <summary>The body of a message: the source lines, the marks under them, and the help.</summary>
/// <remarks>
/// <code>
///   |
/// 3 | var count: int := "ten"
///   |            ---    ^^^^^ the label
///   |            |
///   |            a note
///   = help: the likely fix
/// </code>
/// Marks in other files than the message's own follow, each file's under its name.
/// </remarks>
internal sealed class Excerpt(SourceMap map, Diagnostic diagnostic, Palette palette)
{
    private const int LongestLine = 140;
    private const int LeadIn = 40;
    private const string Ellipsis = "...";

    private readonly StringBuilder text = new();
    private int marginWidth;

    /// <summary>The file whose lines are being shown.</summary>
    private SourceFile source = map.FileOf(diagnostic.Span);

    public static string Of(SourceFile source, Diagnostic diagnostic, Palette palette) =>
        new Excerpt(source.Map, diagnostic, palette).Write();

    private string Write()
    {
        var marks = diagnostic.Notes.Select(note => new Mark(note.Span, note.Text, IsPrimary: false))
            .Prepend(new(diagnostic.Span, diagnostic.Label ?? "", IsPrimary: true))
            .Where(mark => !mark.Span.IsNone)
            .OrderBy(mark => mark.Span.Start)
            .ToList();
        marginWidth = marks.Select(mark => $"{map.FileOf(mark.Span).LineOf(mark.Span)}".Length).DefaultIfEmpty().Max();
        var home = source;
        foreach (var inOneFile in marks.GroupBy(mark => map.FileOf(mark.Span)).OrderBy(group => group.Key != home))
        {
            source = inOneFile.Key;
            if (source != home)
                text.Append(' ', marginWidth).Append($"{palette.Aside("-->")} {Cells.Printable(source.Name)}\n");
            AddRow("", "");
            AddLines(new(inOneFile));
        }
        if (diagnostic.Help is { } help)
            text.Append(' ', marginWidth).Append($" = {palette.Help("help:")} {Cells.Printable(help)}\n");
        return text.Append('\n').ToString();
    }

    private void AddLines(Queue<Mark> marks)
    {
        for (var previous = 0; marks.TryPeek(out var first);)
        {
            var line = source.LineOf(first.Span);
            if (previous > 0 && line == previous + 2)
                AddLine(line - 1, source.Line(line - 1).Start, marks);
            else if (previous > 0 && line > previous + 2)
                text.Append(palette.Aside(Ellipsis)).Append('\n');
            AddLine(line, first.Span.Start, marks);
            previous = line;
        }
    }

    /// <summary>Shows a line, or what lies around an offset if it is very long, and the marks there.</summary>
    private void AddLine(int line, int offset, Queue<Mark> marks)
    {
        var whole = source.Line(line);
        var shown = whole.Length <= LongestLine ? whole : Around(offset, whole);
        var lead = shown.Start > whole.Start ? Ellipsis : "";
        AddRow($"{line}", Cells.Printable(lead + source.TextOf(shown)) + (shown.End < whole.End ? Ellipsis : ""));

        List<Underline> row = [];
        while (marks.TryPeek(out var mark) && mark.Span.Start <= shown.End)
        {
            var column = Cells.Width(lead + source.TextOf(new(shown.Start, mark.Span.Start)));
            var width = Cells.Width(source.TextOf(new(mark.Span.Start, Math.Min(mark.Span.End, shown.End))));
            if (row is [.., var last] && column < last.Column + last.Width)
                AddUnderlines(row);
            row.Add(new(marks.Dequeue(), column, Math.Max(1, width)));
        }
        AddUnderlines(row);
    }

    /// <summary>Writes and empties a row. The last label goes beside its mark, and the others hang below.</summary>
    private void AddUnderlines(List<Underline> row)
    {
        if (row is not [.., var last])
            return;
        AddPieces(row.Select(each => (each, each == last ? $"{each.Strokes} {each.Label}".TrimEnd() : each.Strokes)));
        var hanging = row[..^1].FindAll(each => each.Label != "");
        if (hanging.Count > 0)
            AddPieces(hanging.Select(each => (each, "|")));
        for (; hanging is [.., var lowest]; hanging.RemoveAt(hanging.Count - 1))
            AddPieces(hanging.Select(each => (each, each == lowest ? each.Label : "|")));
        row.Clear();
    }

    private void AddPieces(IEnumerable<(Underline At, string Text)> pieces)
    {
        var (content, column) = (new StringBuilder(), 0);
        foreach (var (at, piece) in pieces)
        {
            content.Append(' ', at.Column - column);
            content.Append(at.Mark.IsPrimary ? palette.Severity(diagnostic, piece) : palette.Aside(piece));
            column = at.Column + piece.Length;
        }
        AddRow("", content.ToString());
    }

    private Span Around(int offset, Span line)
    {
        var start = Math.Max(line.Start, offset - LeadIn);
        return new(CharacterStart(start), CharacterStart(Math.Min(line.End, start + LongestLine - LeadIn)));
    }

    private int CharacterStart(int offset) =>
        offset > source.Start && char.IsSurrogatePair(source.Text, offset - source.Start - 1) ? offset - 1 : offset;

    private void AddRow(string number, string content) =>
        text.Append($"{palette.Aside($"{number.PadLeft(marginWidth)} |")} {content}".TrimEnd(' ')).Append('\n');

    private sealed record Mark(Span Span, string Text, bool IsPrimary);

    /// <summary>A mark, placed in cells. Of a span over several lines, only the first is underlined.</summary>
    private sealed record Underline(Mark Mark, int Column, int Width)
    {
        public string Strokes => new(Mark.IsPrimary ? '^' : '-', Width);

        public string Label => Cells.Printable(Mark.Text);
    }
}
