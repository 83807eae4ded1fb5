using System.Text;

namespace Tiger.Driver;

/// <summary>The body of a message: the source lines, the marks under them, and the help.</summary>
/// <remarks>
/// <code>
///   |
/// 2 |   var count := 0
///   |       ----- declared as `int` here
/// 3 | in count := "ten" end
///   |             ^^^^^ this is a `string`
///   = help: ...
/// </code>
/// </remarks>
internal sealed class Excerpt(SourceFile source, Diagnostic diagnostic, Palette palette)
{
    private const int LongestLine = 140;
    private const int LeadIn = 40;
    private const string Ellipsis = "...";

    private readonly StringBuilder text = new();
    private int marginWidth;

    public static string Of(SourceFile source, Diagnostic diagnostic, Palette palette) =>
        new Excerpt(source, diagnostic, palette).Write();

    private string Write()
    {
        var marks = diagnostic.Notes.Select(note => new Mark(note.Span, note.Text, IsPrimary: false))
            .Prepend(new(diagnostic.Span, diagnostic.Label ?? "", IsPrimary: true))
            .Where(mark => !mark.Span.IsNone)
            .OrderBy(mark => mark.Span.Start)
            .ToList();
        if (marks.Count > 0)
        {
            marginWidth = $"{source.LineOf(marks[^1].Span)}".Length;
            AddRow("", "");
            AddMarks(marks);
        }
        if (diagnostic.Help is { } help)
            text.Append(' ', marginWidth).Append($" {palette.Aside("=")} {palette.Help("help:")} {Cells.Printable(help)}\n");
        return text.Append('\n').ToString();
    }

    private void AddMarks(List<Mark> marks)
    {
        var (shown, shownLine) = (Span.None, 0);
        foreach (var mark in marks)
        {
            var line = source.LineOf(mark.Span);
            if (shownLine > 0 && line > shownLine + 1)
                text.Append(palette.Aside(Ellipsis)).Append('\n');
            if (line != shownLine || mark.Span.Start > shown.End - (IsCutAtEnd(shown, line) ? 1 : 0))
            {
                (shown, shownLine) = (Window(line, mark.Span.Start), line);
                var tail = IsCutAtEnd(shown, line) ? Ellipsis : "";
                AddRow($"{line}", Cells.Printable(Lead(shown, line) + source.TextOf(shown)) + tail);
            }
            AddUnderline(mark, shown, line);
        }
    }

    /// <summary>Underlines as much of the mark as is shown; of several lines, that is the first.</summary>
    private void AddUnderline(Mark mark, Span shown, int line)
    {
        var indent = Cells.Width(Lead(shown, line) + source.TextOf(new(shown.Start, mark.Span.Start)));
        var width = Cells.Width(source.TextOf(new(mark.Span.Start, Math.Min(mark.Span.End, shown.End))));
        var strokes = new string(mark.IsPrimary ? '^' : '-', Math.Max(1, width));
        var underline = $"{strokes} {Cells.Printable(mark.Text)}".TrimEnd();
        AddRow("", new string(' ', indent)
            + (mark.IsPrimary ? palette.Severity(diagnostic, underline) : palette.Aside(underline)));
    }

    /// <summary>The part of a line to show: all of it, or on a very long line, what lies around an offset.</summary>
    private Span Window(int line, int offset)
    {
        var whole = source.Line(line);
        if (whole.Length <= LongestLine)
            return whole;
        var start = Math.Max(whole.Start, offset - LeadIn);
        return new(CharacterStart(start), CharacterStart(Math.Min(whole.End, start + LongestLine - LeadIn)));
    }

    private int CharacterStart(int offset) =>
        offset > 0 && offset < source.Text.Length && char.IsLowSurrogate(source.Text[offset]) ? offset - 1 : offset;

    private string Lead(Span shown, int line) => shown.Start > source.Line(line).Start ? Ellipsis : "";

    private bool IsCutAtEnd(Span shown, int line) => shown.End < source.Line(line).End;

    private void AddRow(string number, string content) =>
        text.Append($"{palette.Aside($"{number.PadLeft(marginWidth)} |")} {content}".TrimEnd(' ')).Append('\n');

    private sealed record Mark(Span Span, string Text, bool IsPrimary);
}
