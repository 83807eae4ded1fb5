namespace Tiger.Ir;

/// <summary>Small pieces of English that messages share.</summary>
internal static class Wording
{
    /// <summary>"no fields", "1 field", "2 fields".</summary>
    public static string Count(int count, string noun) =>
        count == 0 ? $"no {noun}s" : count == 1 ? $"1 {noun}" : $"{count} {noun}s";

    /// <summary>"a", "a or b", "a, b or c"; a long list is cut short.</summary>
    public static string List(IEnumerable<string> items, string conjunction)
    {
        const int Most = 8;
        var all = items.ToList();
        if (all.Count > Most)
            all = [.. all[..(Most - 1)], $"{all.Count - Most + 1} more"];
        return all.Count < 2 ? string.Concat(all) : $"{string.Join(", ", all[..^1])} {conjunction} {all[^1]}";
    }

    /// <summary>A piece of the program between backquotes, cut short if it is long or runs over a line.</summary>
    public static string Quote(string code)
    {
        const int Most = 48;
        var shown = code.IndexOf('\n') is >= 0 and < Most and var end ? end : Math.Min(code.Length, Most);
        return shown == code.Length ? $"`{code}`" : $"`{code[..shown]}...`";
    }
}
