namespace Tiger.Driver;

/// <summary>Finds where a path leads, so that two names for one file can be told.</summary>
internal static class RealPath
{
    private const int MostLinks = 40;

    public static StringComparer Comparer => OperatingSystem.IsWindows() || OperatingSystem.IsMacOS()
        ? StringComparer.OrdinalIgnoreCase
        : StringComparer.Ordinal;

    /// <summary>The full path, with every symbolic link in it followed. The file need not exist.</summary>
    public static string Of(string path)
    {
        var linksLeft = MostLinks;
        return path == "" ? "" : Follow(Path.GetFullPath(path), ref linksLeft);
    }

    private static string Follow(string path, ref int linksLeft)
    {
        if (Path.GetDirectoryName(path) is not { } parent)
            return path;
        var folder = Follow(parent, ref linksLeft);
        var full = Path.GetFullPath(Path.Join(folder, Path.GetFileName(path)));
        return new FileInfo(full).LinkTarget is { } target && linksLeft-- > 0
            ? Follow(Path.Combine(folder, target), ref linksLeft)
            : full;
    }
}
