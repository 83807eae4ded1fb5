namespace Tiger.Backend;

/// <summary>Makes text safe for SPIM's assembler, which hangs on any byte that is not ASCII.</summary>
internal static class Names
{
    /// <summary>A name with only the characters that a label may have.</summary>
    public static string Plain(string name) =>
        string.Concat(name.Select(character => char.IsAsciiLetterOrDigit(character) ? character : '_'));

    /// <summary>Text that may stand in a comment.</summary>
    public static string Printable(string text) => text.AsSpan().ContainsAnyExceptInRange(' ', '~')
        ? string.Concat(text.Select(each => each switch { '\t' => ' ', < ' ' or > '~' => '?', _ => each }))
        : text;
}
