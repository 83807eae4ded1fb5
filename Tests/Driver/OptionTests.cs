using System.Text.RegularExpressions;
using Tiger.Driver;

namespace Tiger.Tests;

[Parallelizable(ParallelScope.Children)]
internal sealed class OptionTests
{
    [TestCase("", "no source file is given")]
    [TestCase("--stop-afer=lex a.tig", "did you mean --stop-after?")]
    [TestCase("--frobnicate a.tig", "there is no option --frobnicate; see tiger --help")]
    [TestCase("-run a.tig", "did you mean --run?")]
    [TestCase("--run=yes a.tig", "--run takes no value")]
    [TestCase("a.tig -o", "-o needs a value")]
    [TestCase("-o=a.s a.tig", "write -o a.s")]
    [TestCase("--stop-after --run a.tig", "--stop-after needs a value")]
    [TestCase("-O3 a.tig", "-O takes 0, 1 or 2, and not '3'")]
    [TestCase("--dialect=c a.tig", "--dialect takes appel, gt-string, gt-fixed, gt-float, quads, gt-static or epita")]
    [TestCase("--dialect=GtFloat a.tig", "and not 'GtFloat'")]
    [TestCase("--run --max-steps=-1 a.tig", "--max-steps takes a whole number from 0")]
    [TestCase("--max-steps=9 a.tig", "--max-steps needs --run")]
    [TestCase("--stats a.tig", "--stats needs --run")]
    [TestCase("--format=dot a.tig", "--format needs --stop-after or --emit")]
    [TestCase("--emit=tokens --quad-format=2020 a.tig", "--quad-format needs --emit=quads")]
    [TestCase("--emit=tokens --format=dot a.tig", "only --emit=parse-tree")]
    [TestCase("--check --run a.tig", "--check cannot be used with --run")]
    [TestCase("--run a.tig b.tig", "--run takes one source file, and there are 2")]
    [TestCase("-o c.s a.tig b.tig", "-o takes one source file")]
    [TestCase("--skip-pass=a --skip-pass=b a.tig", "give --skip-pass once")]
    [TestCase("- -", "standard input can be read only once")]
    public void WrongUsageGetsOneLine(string arguments, string message) =>
        Cli.Run(arguments.Split(' ', StringSplitOptions.RemoveEmptyEntries)).AssertRefused(message);

    [TestCase("--stop-after=biuld-cfg", "there is no pass 'biuld-cfg'; did you mean build-cfg?")]
    [TestCase("--stop-after=regaloc", "did you mean regalloc?")]
    [TestCase("--stop-after=sink-writes -O0", "'sink-writes' does not run with --dialect=appel -O0")]
    [TestCase("--skip-pass=sink-writs", "did you mean sink-writes?")]
    [TestCase("--skip-pass=flatten", "'flatten' is no optimisation")]
    [TestCase("--run --stop-after=parse", "the program cannot run before 'check-types'")]
    [TestCase("--format=dot --stop-after=lex", "there is no tree or graph to draw")]
    public void AWrongPassGetsOneLine(string options, string message) =>
        Cli.RunSource("printi(1)", options.Split(' ')).AssertRefused(message);

    [Test]
    public void TheRulesNameOnlyRealOptions() => Assert.That(
        OptionTable.Rows.SelectMany(row => row.Needs.Concat(row.Excludes)).Distinct(),
        Is.SubsetOf(OptionTable.Rows.Select(row => row.Name)));

    [TestCase("--dialect=gt-float")]
    [TestCase("--dialect gt-float")]
    [TestCase("--dialect=appel --dialect=gt-float")]
    public void AWordChoosesItsMember(string arguments) =>
        Assert.That(OptionParser.Parse(arguments.Split(' ')).AsT0.Dialect, Is.EqualTo(Dialect.GtFloat));

    [Test]
    public void AFileAfterTwoDashesIsNoOption() =>
        Assert.That(OptionParser.Parse(["--", "--dialect=gt-float"]).AsT0.Files, Is.EqualTo(["--dialect=gt-float"]));

    [TestCase("ast", "parse")]
    [TestCase("quads", "flatten")]
    [TestCase("regalloc", "allocate-registers")]
    [TestCase("licm.2", "hoist-invariants.2")]
    public void AnAliasStandsForItsPass(string alias, string pass)
    {
        const string Loop = "for i := 1 to ord(getchar()) do printi(i)";
        var byAlias = Cli.RunSource(Loop, $"--stop-after={alias}");
        Assert.That(byAlias.Output, Is.Not.Empty.And.EqualTo(Cli.RunSource(Loop, $"--stop-after={pass}").Output));
    }

    [Test]
    public void EveryAliasNamesAPassAndHidesNone()
    {
        var passes = PassCatalogue.Steps().Select(step => step.Pass.Name).ToHashSet();
        Assert.That(PassNames.Aliases.Select(row => row.Pass).Distinct(), Is.SubsetOf(passes));
        Assert.That(PassNames.Aliases.Where(row => passes.Contains(row.Alias)), Is.Empty);
    }

    [TestCase("--run")]
    [TestCase("--run --stop-after=check-types")]
    [TestCase("--run --stop-after=cfg")]
    public void AnEndlessProgramIsStoppedWithItsOutputSoFar(string options)
    {
        var result = Cli.RunSource("(print(\"a\"); while 1 do ())", ["--max-steps=1000", .. options.Split(' ')]);
        Assert.That((result.Status, result.Output), Is.EqualTo((124, "a")));
        Assert.That(result.Errors, Does.EndWith("test.tig: stopped after 1000 steps, the limit of --max-steps\n"));
    }

    [Test]
    public void AProgramMayUseEveryStep()
    {
        var steps = new Benchmarks.Statistics(Cli.RunSource("printi(1)", "--run", "--stats").Errors).Instructions;
        Assert.That(Cli.RunSource("printi(1)", "--run", $"--max-steps={steps}").Status, Is.Zero);
        Assert.That(Cli.RunSource("printi(1)", "--run", $"--max-steps={steps - 1}").Status, Is.EqualTo(124));
    }

    [Test]
    public void TheLastLevelCounts() => Assert.That(
        Cli.Run("-O2", "-O0", "--list-passes").Output,
        Is.EqualTo(Cli.Run("-O0", "--list-passes").Output).And.Not.EqualTo(Cli.Run("--list-passes").Output));

    [Test]
    public void TheHelpHasEveryOptionAndFitsATerminal()
    {
        var help = Cli.Run("--help");
        Assert.That((help.Status, help.Errors), Is.EqualTo((0, "")));
        Assert.That(OptionTable.Rows.Where(row => !help.Output.Contains($"  {row.Synopsis}  ")), Is.Empty);
        Assert.That(help.Output.Split('\n'), Has.All.Length.LessThanOrEqualTo(80));
    }

    [Test]
    public void TheExamplesOfTheHelpAreWellFormed() => Assert.That(
        Usage.Examples.Select(example => OptionParser.Parse(WordsOf(example.Command.Split(" && ")[0])[1..]).IsT0),
        Has.All.True);

    private static string[] WordsOf(string command) =>
        [.. Regex.Matches(command, "('[^']*'|[^ '])+").Select(word => word.Value.Replace("'", ""))];

    [Test]
    public void TheManualPageHasEveryOptionAndPass()
    {
        var page = Cli.Run("--generate=man").Output.Replace("\\-", "-");
        var terms = OptionTable.Rows.Select(row => row.Synopsis)
            .Concat(PassCatalogue.Steps().Select(step => step.Pass.Name));
        Assert.That(terms.Where(term => !page.Contains($"\\fB{term}\\fR")), Is.Empty);
    }

    [Test]
    public void TheVersionIsOneLine() =>
        Assert.That(Cli.Run("--version").Output, Does.Match(@"^tiger \d+\.\d+\.\d+\n$"));

    [TestCase(true, null, "xterm", ExpectedResult = true)]
    [TestCase(true, "", "xterm", ExpectedResult = true)]
    [TestCase(true, "1", "xterm", ExpectedResult = false)]
    [TestCase(true, null, "dumb", ExpectedResult = false)]
    [TestCase(false, null, "xterm", ExpectedResult = false)]
    public bool ColourIsForTerminals(bool isTerminal, string? noColour, string term) =>
        Terminal.WantsColour(isTerminal, name => name == "NO_COLOR" ? noColour : term);

    [Test]
    public void WarningsCanBeSilencedAndKeepTheStatus()
    {
        const string Unused = "let var idle := 1 in end";
        var warned = Cli.RunSource(Unused, "--check");
        Assert.That((warned.Status, warned.Errors.Contains(": warning: ")), Is.EqualTo((0, true)));
        Assert.That(Cli.RunSource(Unused, "--check", "--no-warnings").Errors, Is.Empty);
    }

    [TestCase("human", @"^test\.tig:1:8: error: .*\n(.*\n)+$")]
    [TestCase("short", @"^test\.tig:1:8: error: .*\n$")]
    [TestCase("json", """^\{"file":"test\.tig","line":1,"column":8,.*\}\n$""")]
    public void ErrorsComeInTheChosenFormat(string format, string pattern) =>
        Assert.That(Cli.RunSource("printi(x)", $"--error-format={format}").Errors, Does.Match(pattern));

    [Test]
    public void UncheckedLeavesOutTheChecks()
    {
        const string Beyond = "let type a = array of int var x := a [1] of 0 var y := a [9] of 0 in x[2]; y[0] end";
        Assert.That(Cli.RunSource(Beyond, "--run").Status, Is.EqualTo(120));
        Assert.That(Cli.RunSource(Beyond, "--run", "--unchecked").Status, Is.Zero);
    }
}
