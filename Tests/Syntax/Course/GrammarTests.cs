using static Tiger.Tests.CourseProgram;

namespace Tiger.Tests.Course;

internal sealed class GrammarTests
{
    [TestCase("samples/palindromes.tig")]
    [TestCase("samples/weather.tig")]
    [TestCase("samples/statistics.tig")]
    [TestCase("reports/float.tig")]
    [TestCase("reports/string.tig")]
    [TestCase("reports/fixed.tig")]
    public void APrintedProgramHasTheSameParseTree(string program)
    {
        var path = Repository.PathOf($"fixtures/{program}");
        var tree = Cli.Run("--emit=parse-tree", path).Output;
        Assert.That(tree, Does.StartWith("tiger-program"));
        Assert.That(
            Cli.RunSource(Cli.Run("--stop-after=parse", path).Output, "--emit=parse-tree").Output, Is.EqualTo(tree));
    }

    [TestCase("((a - b) - (a - b))", "a - b - (a - b)")]
    [TestCase("((a ** b) ** (a ** b))", "(a ** b) ** a ** b")]
    [TestCase("((a < b) = (a | (b & a)))", "(a < b) == (a | b & a)")]
    public void LaterLanguagesPrintOnlyTheParenthesesThatAreNeeded(string written, string printed) => Assert.That(
        Float("var a, b : int;", $"a := {written};").Run("--stop-after=resolve-names").Output,
        Does.Contain($"a := {printed};"));

    [Test]
    public void EachFunctionIsDrawnAsATree() => Assert.That(
        Float("function f() begin printf(1); end;", "f();").Run("--stop-after=insert-promotions", "--format=dot")
            .Output,
        Does.Contain("label=\"main\"").And.Contain("label=\"f\"").And.Contain("1.0 : float"));

    [TestCase("x := ", "(", "", Limits.Nesting)]
    [TestCase("x := ", "-", "", Limits.Nesting)]
    [TestCase("x := ", "a[", "", Limits.Nesting)]
    [TestCase("", "if 1 then ", "", Limits.Nesting)]
    [TestCase("", "let function f() begin ", "", Limits.Nesting)]
    [TestCase("x := ", "1 ** ", "1;", Limits.TreeDepth)]
    public void PastALimitComesOneRefusal(string before, string repeated, string after, int limit)
    {
        var result = Float("", before + Repeat(repeated, limit + 1) + after).Run("--check", "--error-format=short");
        Assert.That(result.Status, Is.EqualTo(1));
        Assert.That(result.Errors, Does.Match($"^test.tig:2:[0-9]+: error: .* more than {limit:N0} .*\n$"));
    }

    [TestCase("x := ", "1 + ", "0;", "", 40_000)]
    [TestCase("", "x := x + 1;", "", "", 50_000)]
    [TestCase("", "x := x + 1; if x = 0 then else ", "", "endif;", 3_000)]
    [TestCase("x := ", "(1 + ", "0", ")", 1_000)]
    public void LongAndDeepProgramsRun(string before, string opening, string middle, string closing, int count)
    {
        var body =
            $"{before}{Repeat(opening, count)}{middle}{Repeat(closing, count)}{(closing == ")" ? ";" : "")} printi(x);";
        Assert.That(Float("var x : int;", body).Run("--run", "-O2").Output, Is.EqualTo($"{count}"));
    }

    private static string Repeat(string text, int count) => string.Concat(Enumerable.Repeat(text, count));
}
