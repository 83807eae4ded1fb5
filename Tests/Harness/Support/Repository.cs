namespace Tiger.Tests;

/// <summary>Finds the files of the checkout that the tests were built in.</summary>
internal static class Repository
{
    public static string Root { get; } = FindRoot(new DirectoryInfo(AppContext.BaseDirectory));

    /// <summary>Whether stale snapshots are to be rewritten, as <c>make regenerate</c> asks.</summary>
    public static bool IsRegenerating => Environment.GetEnvironmentVariable("TIGER_REGENERATE") == "1";

    public static string PathOf(string relative) => Path.GetFullPath(relative, Root);

    private static string FindRoot(DirectoryInfo folder) =>
        File.Exists(Path.Combine(folder.FullName, "Tiger.sln")) ? folder.FullName : FindRoot(folder.Parent!);
}
