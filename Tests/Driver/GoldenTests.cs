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

        var dumps = DumpsIn(fresh.Root);
        foreach (var name in dumps)
            Repository.AssertSnapshot($"{Folder}/{Unnumbered(name)}", File.ReadAllText(fresh.PathOf(name)));

        Assert.That(DumpsIn(Repository.PathOf(Folder)), Is.EquivalentTo(dumps.Select(Unnumbered)));
        Assert.That(dumps, Has.Count.EqualTo(PassTable.For(PassCatalogue.Blank).Length));
        Assert.That(dumps[0], Is.EqualTo("001-lex.txt"));
    }

    /// <summary>With their numbers, one new pass would rename the dumps of all that follow it.</summary>
    private static string Unnumbered(string dump) => dump[(dump.IndexOf('-') + 1)..];

    private static List<string> DumpsIn(string folder) =>
        [.. Directory.GetFiles(folder, "*.txt").Select(path => Path.GetFileName(path)).Order(StringComparer.Ordinal)];
}
