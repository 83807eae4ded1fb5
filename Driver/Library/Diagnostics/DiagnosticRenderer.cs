using System.Text;

namespace Tiger.Driver;

internal enum ErrorFormat
{
    /// <summary>With the source lines, for a person.</summary>
    Human,

    /// <summary>One line each, for an editor.</summary>
    Short,

    /// <summary>One JSON object to a line, for a program.</summary>
    Json,
}

/// <summary>Writes diagnostics out, up to <see cref="Limits.Messages"/> errors and as many warnings.</summary>
internal static class DiagnosticRenderer
{
    /// <param name="diagnostics">As <see cref="DiagnosticBag.InOrder"/> gives them.</param>
    /// <returns>Whole lines; nothing when there is nothing to say.</returns>
    public static string Render(
        SourceFile source,
        IEnumerable<Diagnostic> diagnostics,
        ErrorFormat format = ErrorFormat.Human,
        bool colour = false)
    {
        var text = new StringBuilder();
        var palette = new Palette(colour);
        foreach (var group in diagnostics.GroupBy(Severity))
        {
            foreach (var diagnostic in group.Take(Limits.Messages))
            {
                text.Append(format switch
                {
                    ErrorFormat.Human => Heading(source, diagnostic, palette) + Excerpt.Of(source, diagnostic, palette),
                    ErrorFormat.Short => Heading(source, diagnostic, palette),
                    ErrorFormat.Json => JsonDiagnostic.Of(source, diagnostic),
                });
            }
            if (group.Skip(Limits.Messages).Any() && format != ErrorFormat.Json)
                text.Append($"{source.Name}: note: only the first {Limits.Messages} {group.Key}s are shown\n");
        }
        return text.ToString();
    }

    public static string Severity(Diagnostic diagnostic) => diagnostic.IsError ? "error" : "warning";

    /// <summary>The line and the column of an offset in its file, from 1. Each character is a column.</summary>
    public static (int Line, int Column) Locate(SourceFile source, int offset)
    {
        var file = source.Map.FileAt(offset);
        var line = file.LineAt(offset);
        var column = 1;
        foreach (var character in file.View(file.Line(line) with { End = offset }))
            column += char.IsLowSurrogate(character) ? 0 : 1;
        return (line, column);
    }

    private static string Heading(SourceFile source, Diagnostic diagnostic, Palette palette)
    {
        var (line, column) = Locate(source, Math.Max(0, diagnostic.Span.Start));
        var severity = palette.Severity(diagnostic, Severity(diagnostic) + ":");
        var message = palette.Strong(Cells.Printable(diagnostic.Message));
        var file = source.Map.FileOf(diagnostic.Span);
        return $"{palette.Strong($"{file.Name}:{line}:{column}:")} {severity} {message}\n";
    }
}
