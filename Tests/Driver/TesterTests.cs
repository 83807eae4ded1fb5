using System.Text.Json;
using System.Text.RegularExpressions;
using Tiger.Driver;
using Tiger.Generators;
using Tiger.Tests.Properties;

namespace Tiger.Tests;

/// <summary><c>--test</c>, on small shell commands that stand for compilers, and <c>--generate</c>.</summary>
[Platform("Linux")]
[FixtureLifeCycle(LifeCycle.InstancePerTestCase)]
[Parallelizable(ParallelScope.Children)]
internal sealed class TesterTests : IDisposable
{
    /// <summary>It runs the trivial program rightly, and leaves any other to what follows.</summary>
    private const string UnlessTrivial = "grep -q hello {} && exec printf hello; ";

    private readonly TemporaryFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Test]
    public void ARightCompilerPasses()
    {
        var result = Test("true {}", "--no-run", "--without=refusals", "--count=10");
        Assert.That((result.Status, result.Output.Split('\n')[^2]), Is.EqualTo((0, "10 passed, 0 failed")));
    }

    [TestCase("! grep -qw while {}", "refusal")]
    [TestCase("! grep -qw while {} || kill -SEGV $$", "compiler-crash")]
    [TestCase("! grep -qw while {} || yes", "compiler-hang")]
    public void AFailureIsShrunkKeepingItsKind(string command, string kind)
    {
        var failure = Failures(command, "--no-run", "--without=all", "--with=while-loops,printi", "--count=6")[0];
        Assert.That($"{failure.GetProperty("kind")}", Is.EqualTo(kind));
        Assert.That($"{failure.GetProperty("program")}", Does.Contain("while").And.Length.LessThan(80));
    }

    [TestCase("printf 2", "wrong-output")]
    [TestCase("printf 1; exit 3", "wrong-status")]
    [TestCase("kill -SEGV $$", "crash")]
    [TestCase("yes", "hang")]
    public void AWrongRunIsToldApart(string run, string kind)
    {
        var file = folder.Write("mine.tig", "printi(1)");
        var failure = Failures("true {}", $"--test-run={UnlessTrivial}{run}", "--shrink-time=0", file).Single();
        Assert.That($"{failure.GetProperty("kind")}", Is.EqualTo(kind));
    }

    [Test]
    public void AcceptingAPlantedErrorIsAFailure() => Assert.That(
        $"{Failures("true {}", "--no-run", "--count=5").Single().GetProperty("kind")}", Is.EqualTo("acceptance"));

    [Test]
    public void AUsersFileIsShrunkAndSavedWhateverItsPath()
    {
        var file = folder.Write("it's $mine.tig", "let var a := 1 var b := 2 in printi(a); printi(b * 777) end");
        var saved = $"{Failures("! grep -q 777 {}", "--no-run", file).Single().GetProperty("folder")}";
        Assert.That(File.ReadAllText(Path.Join(saved, "it's $mine.tig")), Does.Contain("777").And.Not.Contain("var a"));
        Assert.That(Directory.GetFiles(saved).Select(Path.GetExtension), Is.SupersetOf([".out", ".actual", ".sh"]));
    }

    [Test]
    public void FailuresThatShrinkToTheSameAreReportedOnce()
    {
        string[] files = [folder.Write("a.tig", "(printi(1); printi(777))"), folder.Write("b.tig", "printi(777)")];
        var failure = Failures("! grep -q 777 {}", ["--no-run", "--shrink-time=3600", .. files]).Single();
        Assert.That(failure.GetProperty("from").GetArrayLength(), Is.EqualTo(2));
    }

    [Test]
    public void SpimsBannerIsIgnored()
    {
        const string banner = @"SPIM Version 8.0\nCopyright 1990\nAll Rights Reserved.\nLoaded: exceptions.s\n";
        var file = folder.Write("mine.tig", "print(\"hello\")");
        Assert.That(Test("true {}", $"--test-run=printf '{banner}hello'", file).Status, Is.Zero);
    }

    [TestCase("./no-such-compiler {}", "the command of --test cannot be started")]
    [TestCase("false {}", "even the most trivial program fails")]
    [TestCase("true {}", "writes neither program.tig.s nor program.s")]
    [TestCase("true", "needs {} where the source goes")]
    public void AHopelessCommandGetsOneMessage(string command, string message)
    {
        var result = Test(command);
        Assert.That((result.Status, result.Output), Is.EqualTo((1, "")));
        Assert.That(result.Errors.Split('\n')[0], Does.Contain(message));
    }

    [Test]
    public void NoChildOutlivesItsCommand()
    {
        var ids = folder.PathOf("ids");
        Test($"sleep 600 & echo $! >>{ids}; true {{}}", "--no-run", "--without=refusals", "--count=2");
        Assert.That(() => File.ReadLines(ids).Where(IsSleeping), Is.Empty.After(60).Seconds.PollEvery(20));

        static bool IsSleeping(string id) =>
            File.Exists($"/proc/{id}/cmdline") && File.ReadAllText($"/proc/{id}/cmdline") != "";
    }

    [Test]
    public void ASuiteHoldsWhatOurCompilerDoes([Values] Dialect dialect)
    {
        var option = $"--dialect={dialect.Word()}";
        Assert.That(Cli.Run("--generate=suite", "--count=10", option, "-o", folder.Root).Status, Is.Zero);
        var sources = Directory.GetFiles(folder.Root, "*", SearchOption.AllDirectories)
            .Where(path => Path.GetExtension(path) is ".tig" or ".ir")
            .ToLookup(path => Path.GetFileName(Path.GetDirectoryName(path)));

        var refusals = sources["reject"].Select(path => Cli.Run("--check", option, path).Status);
        Assert.That(refusals, Has.Exactly(2).InRange(2, 5));
        Assert.That(sources["run"].Count(), Is.EqualTo(8));
        foreach (var fixture in sources["run"].Select(path => new Fixture(path)))
            fixture.AssertMetBy(Cli.RunWithInput(fixture.Input, "--run", option, fixture.Source));
    }

    [Test, Category("Snapshot")]
    public void ASeedGivesOneProgram() => Repository.AssertSnapshot(
        "fixtures/generated/seed-7.tig", Cli.Run("--generate=program", "--seed=7").Output);

    [TestCase(Features.Strings, "substring|concat|: string")]
    [TestCase(Features.Records, @"\{|\bnil\b")]
    [TestCase(Features.Arrays, @"\[")]
    [TestCase(Features.Input, "getchar")]
    [TestCase(Features.Printi, "printi")]
    public void WhatIsLeftOutIsNotUsed(Features feature, string pattern) => Seeds.Holds(
        TestPrograms.Arbitrary(Dialect.Appel, Features.Fair & ~feature),
        count: 25,
        program => Regex.IsMatch(program.Text, pattern) ? $"It uses {feature}." : null);

    private CliResult Test(string command, params string[] options) =>
        Cli.Run([$"--test={command}", "-o", folder.PathOf("failures"), .. options]);

    private JsonElement[] Failures(string command, params string[] options)
    {
        var result = Test(command, ["--json", .. options]);
        Assert.That(result.Status, Is.EqualTo(1), result.Errors);
        return [.. JsonElement.Parse(result.Output).GetProperty("failures").EnumerateArray()];
    }
}
