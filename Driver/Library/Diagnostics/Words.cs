namespace Tiger.Driver;

/// <summary>Gives the words that a user types for the members of an enumeration.</summary>
internal static class Words
{
    /// <summary>Stands before a number in a member's name, since a name cannot start with a digit.</summary>
    private const string BeforeNumber = "Of";

    /// <summary><c>GtFloat</c> is <c>gt-float</c>, and <c>Of2019</c> is <c>2019</c>.</summary>
    public static string Of(string member)
    {
        if (member.StartsWith(BeforeNumber, StringComparison.Ordinal) && char.IsDigit(member[^1]))
            return member[BeforeNumber.Length..];
        var word = string.Concat(member.Select(letter => char.IsUpper(letter) ? $"-{letter}" : $"{letter}"));
        return word.TrimStart('-').ToLowerInvariant();
    }

    public static string Word<T>(this T member)
        where T : struct, Enum => Of(member.ToString());
}
