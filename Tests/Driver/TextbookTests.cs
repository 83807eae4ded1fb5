using System.Text.RegularExpressions;
using Tiger.Driver;

namespace Tiger.Tests;

[Parallelizable(ParallelScope.Children)]
internal sealed partial class TextbookTests
{
    private static readonly string[] Levels = ["-O0", "-O2"];

    private static IEnumerable<Fixture> Linked => [new("textbook/relay.tig"), new("textbook/repeat.tig")];

    private static IEnumerable<Fixture> Runs =>
        [.. Fixture.In("samples"), .. Fixture.In("edges/run"), .. Fixture.In("textbook").Except(Linked)];

    [Test]
    public void KeepsTheConvention(
        [ValueSource(nameof(Runs))] Fixture fixture, [ValueSource(nameof(Levels))] string level)
    {
        using var folder = new TemporaryFolder();
        var output = folder.Write("output.s", Compile(fixture, level));
        fixture.AssertMetBy(Cli.RunWithInput(fixture.Input, "--run", "--check-calls", output));
    }

    [Test]
    public void KeepsItWhenCollectingAtEveryAllocation([ValueSource(nameof(Levels))] string level)
    {
        var fixture = new Fixture("textbook/roots.tig");
        using var folder = new TemporaryFolder();
        var assembly = Compile(fixture, level, "--gc-stress");
        Assert.That(assembly, Does.Contain("jal     gc.enter"));
        fixture.AssertMetBy(Cli.Run("--run", "--check-calls", folder.Write("output.s", assembly)));
        fixture.AssertMetBy(Spim.Run(assembly));
    }

    [Test]
    public void CallsAssemblyThatCallsBack(
        [ValueSource(nameof(Linked))] Fixture fixture, [ValueSource(nameof(Levels))] string level)
    {
        using var folder = new TemporaryFolder();
        var assembly = Compile(fixture, level);
        var output = folder.Write("output.s", assembly);
        fixture.AssertMetBy(Cli.Run("--run", "--check-calls", output, fixture.Beside(".s")));
        fixture.AssertMetBy(Spim.Run(assembly + File.ReadAllText(fixture.Beside(".s"))));
    }

    [Test]
    public void APrimitiveWithNoAssemblyStopsTheProgramAfterEveryPass()
    {
        const string source = "primitive beep(n: int)\nfunction _main() = (print(\"a\");\nbeep(1))";
        var run = Cli.RunSource(source, "--dialect=epita", "--textbook", "--run");
        Assert.That((run.Status, run.Output), Is.EqualTo((Faults.ExitStatus, "a")));
        Assert.That(run.Errors, Is.EqualTo("test.tig:3: runtime error: this primitive is not in the library\n"));
        var bisected = Cli.RunSource(source, "--dialect=epita", "--textbook", "--bisect");
        Assert.That(bisected.Output, Does.Contain("behaves the same"), bisected.Errors);
    }

    [Test]
    public void EveryFunctionStaysUnderItsName()
    {
        var compiled = Cli.RunSource(
            """
            let function unused(a: int, b: int) = let function tiny() = () in tiny() end
                function tiny(): int = 1
                function add(): int = 2
                function pref(): int = 3
                function main() = printi(tiny() + add())
            in main() end
            """,
            "--textbook", "--no-warnings", "-o", "-");
        Assert.That(
            Global().Matches(compiled.Output).Select(match => match.Groups[1].Value),
            Is.EqualTo(["main", "fn.tiny", "unused", "tiny", "fn.add", "fn.pref", "fn.main"]));
        Assert.That(compiled.Output, Does.Contain("# unused(link, a, b), nested in main").And.Contain("jal     tiny"));
    }

    [Test]
    public void StaticsStayGlobalAndFunctionsThatCannotNestTakeNoLink()
    {
        var assembly = Compile(new("samples/collatz.tig"), "-O2");
        Assert.That(assembly, Does.Contain("set the frame pointer").And.Not.Contain("static link"));
    }

    [Test]
    public void TheLibraryHasTheOption() => Assert.That(
        new Compiler { Textbook = true, StopAfter = "find-escapes" }
            .Compile("let var n := 1 function f(): int = n in printi(f()) end").AsT0.ToString(),
        Does.Contain("var escaping n"));

    private static string Compile(Fixture fixture, string level, params string[] options)
    {
        var compiled = Cli.Run(["--textbook", level, "--verify-each", .. options, fixture.Source, "-o", "-"]);
        Assert.That(compiled.Status, Is.Zero, compiled.Errors);
        return compiled.Output;
    }

    [GeneratedRegex(@"\.globl +(\S+)")]
    private static partial Regex Global();
}
