namespace Tiger.Tests;

/// <summary>What is said of a file for which no dialect is named.</summary>
[Category("Snapshot")]
internal sealed class DetectionMessageTests
{
    private const string Folder = "fixtures/errors/detected";

    private static IEnumerable<string> Programs() =>
        Directory.GetFiles(Repository.PathOf(Folder), "*.tig").Select(path => Path.GetFileName(path)).Order();

    [TestCaseSource(nameof(Programs))]
    public void SaysWhatItsSnapshotSays(string name)
    {
        var path = Repository.PathOf($"{Folder}/{name}");
        var messages = Cli.Run("--check", path).Errors.Replace(path, name);
        Assert.That(messages, Is.Not.Empty);
        Repository.AssertSnapshot($"{Folder}/{Path.ChangeExtension(name, "stderr")}", messages);
    }
}
