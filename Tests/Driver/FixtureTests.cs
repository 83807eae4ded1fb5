using Tiger.Driver;

namespace Tiger.Tests;

[Parallelizable(ParallelScope.Children)]
internal sealed class FixtureTests
{
    private static IEnumerable<Fixture> Samples => Fixture.In("samples");

    private static IEnumerable<Fixture> Runs => [.. Samples, .. Fixture.In("edges/run")];

    private static IEnumerable<Fixture> Rejects => Fixture.In("edges/reject");

    [Test]
    public void RunsOnTheSimulator(
        [ValueSource(nameof(Runs))] Fixture fixture, [Values("-O0", "-O1", "-O2")] string level) =>
        fixture.AssertMetBy(Cli.RunWithInput(fixture.Input, level, "--verify-each", "--run", fixture.Source));

    [TestCaseSource(nameof(Samples))]
    public void RunsOnSpim(Fixture sample) =>
        sample.AssertMetBy(Spim.Run(Cli.Run(sample.Source, "-o", "-").Output, sample.Input));

    [TestCaseSource(nameof(Rejects))]
    public void IsRejectedInItsPhaseAndOnItsLine(Fixture fixture)
    {
        var expected = File.ReadAllText(fixture.Beside(".err")).Split();
        var result = Cli.Run("--dialect=appel", "--check", fixture.Source);
        Assert.That(result.Status, Is.EqualTo((int)Enum.Parse<Category>(expected[0], ignoreCase: true)));
        Assert.That(result.Errors, Does.Match($@"^.*\.tig:{(expected[1] == "-" ? @"\d+" : expected[1])}:\d+: error: "));
    }

    [TestCase("appel", "words.tig")]
    [TestCase("gt-string", "primes.tig")]
    [TestCase("gt-fixed", "interest.tig")]
    [TestCase("gt-float", "newton.tig")]
    [TestCase("quads", "euclid.ir")]
    public void EveryListedPassCanBeStoppedAfter(string dialect, string name)
    {
        var sample = new Fixture($"samples/{name}");
        var listed = Cli.Run("--list-passes", $"--dialect={dialect}").Output;
        Assert.That(Cli.Run("--list-passes", sample.Source).Output, Is.EqualTo(listed).And.Contains("\nemit "));
        var steps = PassTable.For(PassCatalogue.Blank with { Dialect = Words.Parse<Dialect>(dialect)!.Value });
        foreach (var (line, step) in listed.Split('\n').Zip(steps))
        {
            var option = $"--stop-after={line.Split(' ')[0]}";
            var printed = Cli.Run(option, sample.Source);
            Assert.That((printed.Status, printed.Output.Length > 40), Is.EqualTo((0, true)), option + printed.Errors);
            if (step.CanRun())
                sample.AssertMetBy(Cli.RunWithInput(sample.Input, "--run", option, sample.Source), option);
        }
    }
}
