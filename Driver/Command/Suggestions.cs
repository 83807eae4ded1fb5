namespace Tiger.Driver;

internal static class Suggestions
{
    /// <summary>The end of a message about an unknown name: the nearest known ones, or else where to look.</summary>
    public static string For(string name, IEnumerable<string> known, string otherwise)
    {
        var stem = name.TrimStart('-');
        var near = Spelling.Nearest(name, known)
            .Union(known.Where(each => each.Contains(stem, StringComparison.OrdinalIgnoreCase)))
            .Take(3)
            .ToList();
        return stem.Length > 2 && near.Count > 0 ? $"did you mean {Wording.List(near, "or")}?" : otherwise;
    }
}
