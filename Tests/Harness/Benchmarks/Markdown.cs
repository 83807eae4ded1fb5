namespace Tiger.Tests.Benchmarks;

internal static class Markdown
{
    public static void PrintTable(string title, string[] header, IEnumerable<string[]> rows) =>
        Console.WriteLine($"### {title}\n\n{Table(header, rows)}");

    /// <summary>A table that also lines up as plain text: names in the first column, figures in the others.</summary>
    public static string Table(string[] header, IEnumerable<string[]> rows)
    {
        List<string[]> lines = [header, .. rows];
        var widths = header.Select((_, column) => lines.Max(line => line[column].Length)).ToArray();
        lines.Insert(1, [.. widths.Select((width, column) => new string('-', width - 1) + (column == 0 ? '-' : ':'))]);
        return string.Concat(lines.Select(line => $"| {string.Join(" | ", line.Select(Pad))} |\n"));

        string Pad(string cell, int column) => column == 0 ? cell.PadRight(widths[0]) : cell.PadLeft(widths[column]);
    }
}
