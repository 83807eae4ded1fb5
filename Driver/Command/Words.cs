namespace Tiger.Driver;

/// <summary>Goes between the members of an enumeration and the words that a user types for them.</summary>
internal static class Words
{
    /// <summary><c>GtFloat</c> is <c>gt-float</c>.</summary>
    public static string Of(string member) => string.Concat(
        member.Select((letter, at) => $"{(at > 0 && char.IsUpper(letter) ? "-" : "")}{char.ToLowerInvariant(letter)}"));

    public static string Word<T>(this T member)
        where T : struct, Enum => Of(member.ToString());

    /// <summary>The member for a word that is known to name one.</summary>
    public static T? Parse<T>(string? word)
        where T : struct, Enum => word is null ? null : Enum.Parse<T>(word.Replace("-", ""), ignoreCase: true);
}
