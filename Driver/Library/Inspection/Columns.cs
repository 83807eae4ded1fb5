namespace Tiger.Driver;

/// <summary>Lays out a table as text.</summary>
internal static class Columns
{
    /// <summary>Makes each column as wide as its widest cell.</summary>
    /// <param name="numeric">The columns that are aligned on the right.</param>
    public static string Align(IReadOnlyList<string[]> rows, params int[] numeric)
    {
        if (rows.Count == 0)
            return "";
        var widths = rows[0].Select((_, column) => rows.Max(row => row[column].Length)).ToArray();
        return string.Concat(rows.Select(row => string.Join("  ", row.Select(Pad)).TrimEnd() + "\n"));

        string Pad(string cell, int column) =>
            numeric.Contains(column) ? cell.PadLeft(widths[column]) : cell.PadRight(widths[column]);
    }
}
