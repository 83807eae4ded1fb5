namespace Tiger.Tests.Benchmarks;

/// <summary>The arithmetic and the files behind <c>make bench</c>. Nothing here is timed.</summary>
internal sealed class BenchTests
{
    private static readonly Benchmark Short = new("short", GccChecked: 100, GccUnchecked: 50);
    private static readonly Benchmark Long = new("long", GccChecked: 8_000, GccUnchecked: 1_000);

    private static IEnumerable<TestCaseData> Programs => Suite.All
        .SelectMany(suite => suite.Programs)
        .Select(program => new TestCaseData(program).SetArgDisplayNames(program.Name));

    [Test]
    public void HalfAndDoubleCancelInTheMean()
    {
        Score score = new([new(Short, 200), new(Long, 4_000)]);

        Assert.That(score.ToChecked, Is.EqualTo(1).Within(1e-9));
        Assert.That(score.ToUnchecked, Is.EqualTo(4).Within(1e-9));
    }

    [Test]
    public void GrowthIsSharedAmongThePrograms()
    {
        Score before = new([new(Short, 100), new(Long, 4_000)]), after = new([new(Short, 121), new(Long, 4_000)]);

        Assert.That(after.GrowthFrom(before), Is.EqualTo(0.1).Within(1e-9));
    }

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

    [TestCaseSource(nameof(Programs))]
    public void PrintsWhatItsTwinDoes(Benchmark program)
    {
        var run = Cli.RunWithInput(File.ReadAllBytes(program.Stem + ".in"), "--run", "--stats", program.Source);

        Assert.That(run.Output, Is.EqualTo(File.ReadAllText(program.Stem + ".out")));
        Assert.That(Benchmark.InstructionsIn(run.Errors), Is.GreaterThan(100_000));
    }
}
