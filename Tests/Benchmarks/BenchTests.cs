namespace Tiger.Tests.Benchmarks;

/// <summary>The arithmetic and the files behind <c>make bench</c>. Nothing here is timed.</summary>
internal sealed class BenchTests
{
    private const string Ceilings = "fixtures/bench/ceilings.tsv";

    [Test]
    public void HalfAndDoubleCancelInTheMean() =>
        Assert.That(Of(first: 200, second: 4_000).To(Score.Best), Is.EqualTo(1).Within(1e-9));

    [Test]
    public void GrowthIsSharedAmongThePrograms() =>
        Assert.That(Of(121, 4_000).GrowthFrom(Of(100, 4_000)), Is.EqualTo(0.1).Within(1e-9));

    [Test]
    public void ALongerProgramIsComparedWithTheShorterAndTheYardstick()
    {
        var rows = Speed.Rows("nested", new(2_000, 0.25, 40), new(20_000, 3, 300), yardstick: 1.25);

        Assert.That(
            rows.Select(row => string.Join('|', row)),
            Is.EqualTo(["nested|2,000|0.250|0.20|40||", "nested|20,000|3.000|2.40|300|12.0|7.5"]));
    }

    [Test]
    public void AnOptimisationIsNamedOnceHoweverOftenItRuns() => Assert.That(
        PassWorth.Optimisations("lex A B\nfold B B\nprune B B\nfold.2 B B\nprune.2 B B\n", "lex A B\nprune B B\n"),
        Is.EqualTo(["fold", "prune"]));

    [Test]
    public void ATableLinesUp() => Assert.That(
        Markdown.Table(["name", "ratio"], [["queens", "0.5"]]),
        Is.EqualTo("| name   | ratio |\n| ------ | ----: |\n| queens |   0.5 |\n"));

    [Test]
    public void AMissingToolSaysWhatToDo() => Assert.That(
        () => new Tool("no-such-tool", "install it").Run([]),
        Throws.TypeOf<MeasurementException>().With.Message.EqualTo("`no-such-tool` is missing: install it"));

    [Test]
    public void EveryProgramHasABaseline() => Assert.That(
        Suite.All.SelectMany(suite => suite.Programs).Select(program => program.Source),
        Is.EquivalentTo(Directory.GetFiles(Repository.PathOf("fixtures/bench"), "*.tig", SearchOption.AllDirectories)));

    /// <summary>Counts are exact. Regenerating lowers a ceiling, and only an edit of the file raises one.</summary>
    [Test, Category("Snapshot")]
    public void EachPrintsWhatItsTwinDoesWithinItsCeiling()
    {
        var ceilings = File.ReadLines(Repository.PathOf(Ceilings)).Select(line => line.Split('\t'))
            .ToDictionary(row => row[0], row => long.Parse(row[1], provider: null));
        var counts = Suite.All.SelectMany(suite => suite.Programs).ToDictionary(each => each.Name, InstructionsOf);

        Assert.That(counts.Where(count => count.Value > ceilings.GetValueOrDefault(count.Key, count.Value)), Is.Empty);
        Repository.AssertSnapshot(Ceilings, string.Concat(counts.Select(count => $"{count.Key}\t{count.Value}\n")));
    }

    private static long InstructionsOf(Benchmark program)
    {
        var run = Cli.RunWithInput(File.ReadAllBytes(program.Stem + ".in"), "--run", "--stats", program.Source);
        Assert.That(run.Output, Is.EqualTo(File.ReadAllText(program.Stem + ".out")), program.Name);
        return new Statistics(run.Errors).Instructions;
    }

    /// <summary>Our counts for two programs, whose twins execute 100 and 8,000 instructions.</summary>
    private static Score Of(int first, int second) => new([Against(100, first), Against(8_000, second)]);

    private static Count Against(long best, long ours) =>
        new(new("", new Dictionary<string, long> { [Score.Best] = best }), new($"instructions: {ours}\n"));
}
