namespace Tiger.Tests;

[Parallelizable(ParallelScope.Children)]
internal sealed class AssemblyMessageTests
{
    private const string Errors = "fixtures/errors/assembly", Breaches = "fixtures/errors/calls";

    [TestCaseSource(nameof(ProgramsIn), new object[] { Errors })]
    [Category("Snapshot")]
    public void SaysWhatItsSnapshotSays(string name) => AssertSnapshot(Errors, name);

    [TestCaseSource(nameof(ProgramsIn), new object[] { Breaches })]
    [Category("Snapshot")]
    public void ABreachSaysWhatItsSnapshotSays(string name) => AssertSnapshot(Breaches, name, "--check-calls");

    /// <summary>Each program marks the line that suffers, and the one that breaks the rule if any one does.</summary>
    [TestCaseSource(nameof(ProgramsIn), new object[] { Breaches })]
    public void APlantedBreachIsNamedAtItsLines(string name)
    {
        var lines = File.ReadAllLines(Repository.PathOf($"{Breaches}/{name}.s"));
        int LineMarked(string mark) =>
            Array.FindIndex(lines, line => line.EndsWith(mark, StringComparison.Ordinal)) + 1;

        var result = Run(Breaches, name, "--check-calls", "--error-format=short");

        Assert.That(result.Status, Is.EqualTo(120));
        Assert.That(result.Errors, Does.StartWith($"{name}.s:{LineMarked("# suffers")}: runtime error: "));
        if (LineMarked("# breaks") is > 0 and var culprit)
            Assert.That(result.Errors, Does.Match($@"\bline {culprit}\b"));
    }

    /// <summary>A program is a file, or a folder of them.</summary>
    private static IEnumerable<string> ProgramsIn(string folder) =>
        Directory.GetFileSystemEntries(Repository.PathOf(folder))
            .Where(path => Path.GetExtension(path) != ".stderr")
            .Select(path => Path.GetFileNameWithoutExtension(path))
            .Order();

    private static void AssertSnapshot(string folder, string name, params string[] options)
    {
        var result = Run(folder, name, options);
        Assert.That(result.Errors, Is.Not.Empty);
        Repository.AssertSnapshot($"{folder}/{name}.stderr", $"{result.Errors}[status {result.Status}]\n");
    }

    private static CliResult Run(string folder, string name, params string[] options)
    {
        var path = Repository.PathOf($"{folder}/{name}");
        string[] files = Directory.Exists(path) ? [.. Directory.GetFiles(path).Order()] : [$"{path}.s"];
        var result = Cli.Run(["--run", "--max-steps=100000", .. options, .. files]);
        var prefix = Path.GetDirectoryName(files[0]) + Path.DirectorySeparatorChar;
        return result with { Errors = result.Errors.Replace(prefix, "") };
    }
}
