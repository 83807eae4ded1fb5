using System.Globalization;
using System.Text.RegularExpressions;
using FsCheck;
using FsCheck.Fluent;
using Tiger.Driver;

namespace Tiger.Tests;

[Parallelizable(ParallelScope.Children)]
internal sealed class InspectionTests
{
    private const string Loop = """
        let var total := 0
        in for i := 1 to ord(getchar()) do
             total := total * 3 + i / 7;
           printi(total)
        end
        """;

    [Test]
    public void OnlyThePassesThatChangeTheProgramPrintADiff()
    {
        var output = Cli.RunSource(Loop, "--print-changed", "-O0").Output;
        Assert.That(output, Does.StartWith("--- source\n+++ lex\n@@ -1,5 +1,").And.Contain("\n+++ lower-for\n@@ "));
        Assert.That(output, Does.Not.Contain("lower-string-compare"));
    }

    [TestCase("t1 := 1;t2 := 2;t3 := t2;goto L4", "t1 := 2;t2 := t1;goto L3", ExpectedResult = "-t1 := 1")]
    [TestCase("t1 := 1;t2 := t1;f(t2, t1)", "t1 := 1;f(t1, t1)", ExpectedResult = "-t2 := t1;-f(t2, t1);+f(t1, t1)")]
    [TestCase("x := 1;x.2 := 2;f(x.2)", "x := 2;f(x)", ExpectedResult = "-x := 1")]
    [TestCase("li $t0, 1;f(\"t1\")", "li $t1, 1;f(\"t1\")", ExpectedResult = "-li $t0, 1;+li $t1, 1")]
    [TestCase("f(\"t1\")", "f(\"t2\")", ExpectedResult = "-f(\"t1\");+f(\"t2\")")]
    public string RenumberingIsNoChange(string before, string after)
    {
        var (old, @new) = (before.Split(';'), after.Split(';'));
        var edits = LineDiff.Between(Array.ConvertAll(old, Line), Array.ConvertAll(@new, Line));
        return string.Join(';', edits.SelectMany(edit => old[edit.OldStart..edit.OldEnd].Select(line => $"-{line}")
            .Concat(@new[edit.NewStart..edit.NewEnd].Select(line => $"+{line}"))));

        static ListingLine Line(string text) => new(text, Span.None, "f");
    }

    [Test]
    public void TheEditsTurnOneListingIntoTheOther()
    {
        var lines = from text in Gen.Elements("1", "2", "3")
                    from function in Gen.Elements("f", "g", "h")
                    select new ListingLine(text, Span.None, function);
        var listings = lines.ListOf().Select(list => list.OrderBy(line => line.Function).ToList()).ToArbitrary();
        Prop.ForAll(listings, listings, (before, after) =>
        {
            var edited = before.ToList();
            foreach (var edit in LineDiff.Between(before, after))
            {
                edited.RemoveRange(edit.NewStart, edit.OldCount);
                edited.InsertRange(edit.NewStart, after[edit.NewStart..edit.NewEnd]);
            }
            return edited.Select(line => line.Text).SequenceEqual(after.Select(line => line.Text));
        }).Check(Config.QuickThrowOnFailure.WithReplay(7, 11));
    }

    [TestCase("parse", "shape=plain")]
    [TestCase("build-cfg", "live in: ")]
    [TestCase("build-interference", "dir=none")]
    public void TreesAndGraphsAreDrawn(string pass, string mark) => Assert.That(
        Cli.RunSource(Loop, "--format=dot", $"--stop-after={pass}").Output,
        Does.StartWith("digraph ").And.Contain(" -> ").And.Contain(mark));

    [Test]
    public void DotKeepsTextAsText() => Assert.That(
        Dot.Of([new("\"", DrawingKind.Tree, [new("\"]; \\N &lt;\n}")], [])]),
        Does.Contain("""label="\"";""").And.Contain("""label="\"]; \\N &amp;lt;\n}"];"""));

    [Test]
    public void EachPassIsTimedUnlessItIsSkipped()
    {
        var steps = PassTable.For(PassCatalogue.Blank);
        var skipped = steps.Last(step => step.IsOptional).Pass.Name;
        var rows = Cli.RunSource(Loop, "--time-passes", $"--skip-pass={skipped}").Errors.TrimEnd().Split('\n')[1..^1];
        Assert.That(rows, Has.All.Match(@"^\S+ +\d+\.\d\d +\d+$"));
        Assert.That(
            rows.Select(row => row.Split(' ')[0]),
            Is.EqualTo(steps.Where(step => step.Pass.Name != skipped).Select(step => step.Name)));
    }

    [Test]
    public void TheProfileAccountsForEveryInstructionTwice()
    {
        var reports = Cli.RunSourceWithInput(Loop, "z", "--run", "--stats", "--profile").Errors;
        var total = Number(Regex.Match(reports, @"^instructions: (\d+)\nloads: \d+\nstores: \d+\n"));
        Assert.That(Regex.Matches(reports, @"(\d+) +[\d.]+%").Sum(Number), Is.EqualTo(2 * total));
        Assert.That(reports, Does.Match(@"share  line\n.*%  3: total := total \* 3"));

        static long Number(Match match) => long.Parse(match.Groups[1].Value, CultureInfo.InvariantCulture);
    }

    [Test]
    public void BisectingGivesEveryRunTheSameInput()
    {
        var result = Cli.RunSourceWithInput(Loop, "z", "--bisect");
        Assert.That(result.Output, Does.StartWith("the program behaves the same after 'check-types' and"));
        Assert.That(result.Status, Is.Zero);
    }

    [Test]
    public void ThePageHoldsNoMarkupOfTheProgram()
    {
        var page = Cli.RunSource("print(\"</script><!--\")", "--explore=-").Output;
        Assert.That(Regex.Count(page, "</script>"), Is.EqualTo(Regex.Count(page, "<script")));
        Assert.That(page, Does.Not.Contain("<!--").And.Contain("\\u003c/script>"));
    }

    [Test]
    public void AProgramThatInliningWouldPushOutOfSpimStillRunsThere()
    {
        var calls = string.Concat(Enumerable.Repeat("n := mix(n, k);\n", 2500));
        var source = "let function mix(a: int, b: int): int = a / b + b / a var k := ord(getchar()) var n := 5\n"
            + $"in {calls} printi(n) end";
        Assert.That(Cli.RunSource(source, "--stop-after=emit").Output, Does.Contain("-stext"));

        var compiled = Cli.RunSource(source, "-o", "-");
        Assert.That((compiled.Errors, compiled.Output.Contains("-stext")), Is.EqualTo(("", false)));
        Assert.That(Spim.Run(compiled.Output, []).Output, Is.EqualTo("5"));
    }

    [Test]
    public void TheFallbackToO1IsTakenOnlyWhenO1Fits()
    {
        var compilation = new Compilation(new Settings(new SourceFile("a.tig", Loop), new()));
        var statements = string.Concat(Enumerable.Range(0, 9000).Select(at => $"printi({at});"));
        var tooLarge = new Compilation(new Settings(new SourceFile("b.tig", $"({statements} ())"), new(), Level: 0));
        var result = tooLarge.Run().AsT0;

        var atO1 = new Compilation(compilation.Settings with { Level = 1 }).Run().AsT0;
        Assert.That(SpimFit.Smaller(compilation, result)?.Program.ToString(), Is.EqualTo(atO1.ToString()));
        Assert.That(SpimFit.Smaller(compilation, atO1), Is.Null);
        Assert.That(SpimFit.Smaller(new(tooLarge.Settings with { Level = 2 }), result), Is.Null);
    }
}
