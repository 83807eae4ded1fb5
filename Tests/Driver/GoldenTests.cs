using Tiger.Driver;

namespace Tiger.Tests;

/// <summary>One small program after every pass, kept so that a change to any pass or printer shows in review.</summary>
[Category("Snapshot")]
internal sealed class GoldenTests
{
    private const string Folder = "fixtures/golden";

    [Test]
    public void TheDumpsAreCurrent()
    {
        using var fresh = new TemporaryFolder();
        var source = File.ReadAllBytes(Repository.PathOf($"{Folder}/squares.tig"));
        Assert.That(Cli.RunWithInput(source, $"--dump-dir={fresh.Root}", "-").Status, Is.Zero);
        if (Repository.IsRegenerating)
            Array.ForEach(Directory.GetFiles(Repository.PathOf(Folder), "*.txt"), File.Delete);

        foreach (var name in DumpsIn(fresh.Root))
            Repository.AssertSnapshot($"{Folder}/{name}", File.ReadAllText(fresh.PathOf(name)));

        Assert.That(DumpsIn(Repository.PathOf(Folder)), Is.EqualTo(DumpsIn(fresh.Root)));
        Assert.That(DumpsIn(fresh.Root), Has.Count.EqualTo(PassTable.For(PassCatalogue.Blank).Length));
    }

    private static List<string> DumpsIn(string folder) =>
        [.. Directory.GetFiles(folder, "*.txt").Select(path => Path.GetFileName(path)).Order(StringComparer.Ordinal)];
}
