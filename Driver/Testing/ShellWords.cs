using System.Text;

namespace Tiger.Driver;

/// <summary>Writes paths into commands so that each stays one word.</summary>
internal static class ShellWords
{
    public const string Placeholder = "{}";

    public static string Quote(string word) => word != "" && word.All(IsHarmless) ? word : $"'{InSingleQuotes(word)}'";

    /// <summary>The command with the path for each <c>{}</c>, whether the user has put that in quotes or not.</summary>
    public static string Fill(string command, string path)
    {
        var pieces = command.Split(Placeholder);
        var filled = new StringBuilder(pieces[0]);
        foreach (var piece in pieces.Skip(1))
        {
            var written = OpenQuoteAtEndOf(filled.ToString()) switch
            {
                '\'' => InSingleQuotes(path),
                '"' => string.Concat(path.Select(each => each is '"' or '$' or '`' or '\\' ? $"\\{each}" : $"{each}")),
                _ => Quote(path),
            };
            filled.Append(written).Append(piece);
        }
        return filled.ToString();
    }

    private static bool IsHarmless(char character) =>
        char.IsAsciiLetterOrDigit(character) || "/._-".Contains(character);

    private static string InSingleQuotes(string text) => text.Replace("'", @"'\''");

    private static char? OpenQuoteAtEndOf(string text)
    {
        char? open = null;
        for (var at = 0; at < text.Length; at++)
        {
            if (text[at] == open)
                open = null;
            else if (text[at] == '\\' && open != '\'')
                at++;
            else if (open is null && text[at] is '\'' or '"')
                open = text[at];
        }
        return open;
    }
}
