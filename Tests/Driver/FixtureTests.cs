namespace Tiger.Tests;

[Parallelizable(ParallelScope.Children)]
internal sealed class FixtureTests
{
    private static IEnumerable<Fixture> Samples => Fixture.In("samples");

    private static IEnumerable<Fixture> Runs =>
        [.. Samples, .. Fixture.In("edges/run"), .. Fixture.In("edges/epita/run")];

    private static IEnumerable<Fixture> Rejects => Fixture.In("edges/reject");

    [Test]
    public void RunsOnTheSimulator(
        [ValueSource(nameof(Runs))] Fixture fixture, [Values("-O0", "-O1", "-O2")] string level) =>
        fixture.AssertMetBy(Cli.RunWithInput(fixture.Input, level, "--verify-each", "--run", fixture.Source));

    [TestCaseSource(nameof(Runs))]
    public void BehavesTheSameAfterEveryPass(Fixture fixture)
    {
        var result = Cli.RunWithInput(fixture.Input, "--bisect", "--no-warnings", fixture.Source);
        Assert.That(result.Output, Does.Contain("behaves the same"), result.Errors);
    }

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

    [TestCase("appel", "factorial.tig")]
    [TestCase("epita", "derive.tig")]
    [TestCase("gt-string", "primes.tig")]
    [TestCase("gt-fixed", "interest.tig")]
    [TestCase("gt-float", "newton.tig")]
    [TestCase("gt-static", "collatz.tig")]
    [TestCase("quads", "euclid.ir")]
    public void EveryListedPassCanBeStoppedAfter(string dialect, string name)
    {
        var sample = new Fixture($"samples/{name}");
        var listed = Cli.Run("--list-passes", $"--dialect={dialect}").Output;
        Assert.That(Cli.Run("--list-passes", sample.Source).Output, Is.EqualTo(listed).And.Contains("\nemit "));
        foreach (var line in listed.TrimEnd().Split('\n'))
        {
            var printed = Cli.Run($"--stop-after={line.Split(' ')[0]}", sample.Source);
            Assert.That((printed.Status, printed.Output.Length > 40), Is.EqualTo((0, true)), line + printed.Errors);
        }
        sample.AssertMetBy(Cli.RunWithInput(sample.Input, "--run", "--stop-after=build-cfg", sample.Source));
    }
}
