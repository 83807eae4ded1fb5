namespace Tiger.Tests;

/// <summary>Finds the files of the checkout that the tests were built in.</summary>
internal static class Repository
{
    public static string Root { get; } = FindRoot(new DirectoryInfo(AppContext.BaseDirectory));

    /// <summary>Whether stale snapshots are to be rewritten, as <c>make regenerate</c> asks.</summary>
    public static bool IsRegenerating => Environment.GetEnvironmentVariable("TIGER_REGENERATE") == "1";

    public static string PathOf(string relative) => Path.GetFullPath(relative, Root);

    /// <summary>Fails unless the file holds just this text.</summary>
    public static void AssertSnapshot(string relative, string text)
    {
        var path = PathOf(relative);
        if (IsRegenerating)
        {
            Directory.CreateDirectory(Path.GetDirectoryName(path)!);
            File.WriteAllText(path, text);
        }
        var kept = File.Exists(path) ? File.ReadAllText(path) : "";
        Assert.That(text, Is.EqualTo(kept), $"{relative} is stale: run `make regenerate`, and read the diff.");
    }

    private static string FindRoot(DirectoryInfo folder) =>
        File.Exists(Path.Combine(folder.FullName, "Tiger.sln")) ? folder.FullName : FindRoot(folder.Parent!);
}
