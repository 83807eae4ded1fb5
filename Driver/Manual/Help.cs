using System.Text;
using CommandLine.Text;

namespace Tiger.Driver;

/// <summary>The text of <c>--help</c>.</summary>
internal static class Help
{
    private const int Width = 80;

    public static string Text()
    {
        var text = new StringBuilder($"tiger: {Usage.Summary}\n\nUsage: tiger [OPTION]... FILE...\n\n");
        text.Append(Wrap(Usage.Description, indent: 0));
        foreach (var row in OptionTable.Rows)
        {
            if (row.StartsSection is { } title)
                text.Append($"\n{title}:\n");
            text.Append(Entry(row.Synopsis, row.Description, indent: 22));
        }
        text.Append("\nExamples:\n");
        foreach (var (command, meaning) in Usage.Examples)
            text.Append($"  {command}\n      {meaning}\n");
        text.Append("\nExit status:\n");
        foreach (var (status, meaning) in Usage.Statuses)
            text.Append(Entry(status, meaning, indent: 11));
        return text.ToString();
    }

    private static string Entry(string term, string meaning, int indent) =>
        $"  {term}".PadRight(indent) + Wrap(meaning, indent)[indent..];

    private static string Wrap(string text, int indent) =>
        TextWrapper.WrapAndIndentText(text, indent, Width - indent).ReplaceLineEndings("\n") + "\n";
}
