namespace Tiger.Tests;

/// <summary>A new, empty folder, which is deleted afterwards.</summary>
internal sealed class TemporaryFolder : IDisposable
{
    public string Root { get; } = Directory.CreateTempSubdirectory("tiger-").FullName;

    public string PathOf(string name) => Path.Combine(Root, name);

    /// <summary>Writes a file, and gives its path.</summary>
    public string Write(string name, string text)
    {
        File.WriteAllText(PathOf(name), text);
        return PathOf(name);
    }

    /// <summary>Runs the command. Its messages name files from this folder.</summary>
    public CliResult Run(params string[] arguments)
    {
        var result = Cli.Run(arguments);
        return result with { Errors = result.Errors.Replace(Root + Path.DirectorySeparatorChar, "") };
    }

    public void Dispose() => Directory.Delete(Root, recursive: true);
}
