using Tiger.Driver;

namespace Tiger.Tests;

internal sealed class DialectAdviceTests
{
    [TestCase("gt-float", "let var n := 2 in print(\"a\"); printi(n) end", "appel", 2)]
    [TestCase("appel", "program p let begin function main() begin return; end end", "gt-static", 3)]
    [TestCase("gt-static", "main let in begin printi(1); end", "gt-float", 3)]
    [TestCase("gt-string", "let in printc(10); end", "gt-float", 4)]
    [TestCase("appel", "void main():\n  return", "quads", 3)]
    public void AFileThatIsValidInAnotherDialectIsToldSoInOneLine(string named, string text, string valid, int status)
    {
        var result = Cli.RunSource(text, "--check", "--error-format=short", $"--dialect={named}");
        Assert.That(result.Status, Is.EqualTo(status));
        Assert.That(result.Errors, Does.Match($@"\A.*: error: .*; this file is valid {valid}, .*={valid}`\n\z"));
    }

    [TestCase("let var n := \"a\" in printi(n) end")]
    [TestCase("")]
    public void AFileThatIsValidInNoneIsNot(string text) =>
        Assert.That(Cli.RunSource(text, "--check", "--dialect=gt-float").Errors, Does.Not.Contain("is valid"));

    [Test]
    public void TheLibrarySaysItToo() => Assert.That(
        new Compiler { Dialect = Dialect.GtFixed }.Compile("1 + 2").Match(_ => "", failure => $"{failure}"),
        Does.Contain("valid appel"));
}
