namespace Tiger.Tests;

/// <summary>A program's name begins with the kind of its first error, and its messages are beside it.</summary>
[Category("Snapshot")]
internal sealed class EpitaMessageTests
{
    private const string Folder = "fixtures/errors/epita";

    private static readonly string[] KindsByStatus = ["warning", "import", "lex", "syntax", "binding", "type"];

    private static IEnumerable<string> Programs() =>
        Directory.GetFiles(Repository.PathOf(Folder), "*.tig").Select(path => Path.GetFileName(path)).Order();

    [TestCaseSource(nameof(Programs))]
    public void SaysWhatItsSnapshotSays(string name)
    {
        var result = Cli.Run("--check", "--dialect=epita", Repository.PathOf($"{Folder}/{name}"));
        var messages = result.Errors.Replace(Repository.PathOf(Folder) + Path.DirectorySeparatorChar, "");
        Assert.That(messages, Is.Not.Empty);
        Repository.AssertSnapshot($"{Folder}/{Path.ChangeExtension(name, "stderr")}", messages);
        Assert.That(KindsByStatus[result.Status], Is.EqualTo(name.Split('_')[0]));
    }

    [Test]
    public void ALongChainOfImportsIsRefused() =>
        AssertLimit("import_depth", ImportChain(Limits.ImportDepth + 1, timesEach: 1));

    [Test]
    public void ImportsThatDoubleAtEachStepAreRefused() => AssertLimit("import_length", ImportChain(60, timesEach: 2));

    [Test]
    public void ALongLineOfAncestorsIsRefused()
    {
        var descendants = Enumerable.Range(1, Limits.Ancestors).Select(n => $"class C{n} extends C{n - 1} {{}}\n");
        AssertLimit("ancestors", Cli.RunSource($"class C0 {{}}\n{string.Concat(descendants)}"));
    }

    private static CliResult ImportChain(int length, int timesEach)
    {
        using var folder = new TemporaryFolder();
        for (var index = 0; index < length; index++)
            folder.Write($"{index}.tih", LargePrograms.Repeat($"import \"{index + 1}.tih\"\n", timesEach));
        folder.Write($"{length}.tih", "");
        return folder.Run("--check", folder.PathOf("0.tih"));
    }

    private static void AssertLimit(string name, CliResult result)
    {
        Repository.AssertSnapshot($"fixtures/errors/limits/{name}.stderr", result.Errors);
        Assert.That(result.Status, Is.EqualTo(1));
    }
}
