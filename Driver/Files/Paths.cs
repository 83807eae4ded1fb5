using System.Globalization;

namespace Tiger.Driver;

/// <summary>Finds where a path leads, as the operating system does.</summary>
/// <remarks>
/// .NET drops <c>link/..</c> from a path as text, while Unix follows the link and goes up from where it leads.
/// </remarks>
internal static class Paths
{
    // Linux gives up after as many.
    private const int MostLinks = 40;

    public static StringComparer Comparer => OperatingSystem.IsWindows() || OperatingSystem.IsMacOS()
        ? StringComparer.OrdinalIgnoreCase
        : StringComparer.Ordinal;

    /// <summary>The full path, with every symbolic link in it followed. The file need not exist.</summary>
    public static string Real(string path) => path == "" ? "" : new Walk().Follow(Absolute(path));

    /// <summary>A name for the same file with no <c>..</c> in it, on which .NET and Unix agree.</summary>
    /// <exception cref="DirectoryNotFoundException">The path goes up from something that is no folder.</exception>
    public static string ToOpen(string path)
    {
        var names = path.Split('/');
        var last = Array.LastIndexOf(names, "..");
        if (last < 0 || OperatingSystem.IsWindows())
            return path;
        var walk = new Walk();
        var folder = walk.Follow(Absolute(string.Join('/', names[..(last + 1)])));
        return walk.HasLeftMissingFolder
            ? throw new DirectoryNotFoundException()
            : Path.Join(folder, string.Join('/', names[(last + 1)..]));
    }

    /// <summary>The open descriptor that a path stands for: 1 for <c>/dev/stdout</c> or <c>/dev/fd/1</c>.</summary>
    public static int? DescriptorOf(string path) => path == "" ? null : DescriptorAt(Real(path));

    private static int? DescriptorAt(string realPath)
    {
        var folder = Path.GetDirectoryName(realPath);
        var isListOfDescriptors = folder == "/dev/fd" || folder == $"/proc/{Environment.ProcessId}/fd";
        var isNumber = int.TryParse(Path.GetFileName(realPath), NumberStyles.None, null, out var descriptor);
        return isListOfDescriptors && isNumber ? descriptor : null;
    }

    /// <summary>The file on the disk that a path leads to, even by way of a descriptor.</summary>
    public static string FileBehind(string path)
    {
        var real = Real(path);
        return DescriptorAt(real) is null ? real : new FileInfo(real).LinkTarget ?? real;
    }

    private static string Absolute(string path) =>
        OperatingSystem.IsWindows() ? Path.GetFullPath(path) : Path.Combine(Environment.CurrentDirectory, path);

    /// <summary>One walk along a path, a name at a time. It stops at a descriptor, which is no ordinary link.</summary>
    private sealed class Walk
    {
        private int linksLeft = MostLinks;

        public bool HasLeftMissingFolder { get; private set; }

        public string Follow(string path)
        {
            var place = Path.GetPathRoot(path)!;
            var names = path[place.Length..].Split(Path.DirectorySeparatorChar, StringSplitOptions.RemoveEmptyEntries);
            foreach (var name in names.Where(name => name != "."))
                place = name == ".." ? Leave(place) : Enter(place, name);
            return place;
        }

        private string Leave(string folder)
        {
            if (!Directory.Exists(folder))
                HasLeftMissingFolder = true;
            return Path.GetDirectoryName(folder) ?? folder;
        }

        private string Enter(string folder, string name)
        {
            var place = Path.Join(folder, name);
            if (linksLeft == 0 || DescriptorAt(place) is not null || new FileInfo(place).LinkTarget is not { } target)
                return place;
            linksLeft--;
            return Follow(Path.Combine(folder, target));
        }
    }
}
