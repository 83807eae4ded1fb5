using static Tiger.Tests.CourseProgram;

namespace Tiger.Tests;

internal sealed class ReportTests
{
    [TestCase("float.tig", "tokens", "--emit=tokens")]
    [TestCase("float.tig", "types", "--emit=token-types --course")]
    [TestCase("float.tig", "tree", "--emit=parse-tree")]
    [TestCase("float.tig", "symbols", "--emit=symbols --course")]
    [TestCase("float.tig", "2019.ir", "--emit=quads")]
    [TestCase("string.tig", "tokens", "--emit=tokens")]
    [TestCase("string.tig", "dot", "--emit=parse-tree --format=dot")]
    [TestCase("string.tig", "symbols", "--emit=symbols")]
    [TestCase("fixed.tig", "types", "--emit=token-types")]
    [TestCase("fixed.tig", "symbols", "--emit=symbols")]
    [TestCase("fixed.tig", "2020.ir", "--emit=quads --quad-format=2020")]
    [TestCase("static.tig", "tokens", "--emit=tokens")]
    [TestCase("static.tig", "tree", "--emit=parse-tree")]
    [TestCase("static.tig", "symbols", "--emit=symbols")]
    [TestCase("static.tig", "ir", "--emit=quads")]
    [TestCase("appel.tig", "tree", "--emit=parse-tree")]
    [TestCase("appel.tig", "symbols", "--emit=symbols")]
    [TestCase("appel.tig", "2019.ir", "--emit=quads")]
    [Category("Snapshot")]
    public void IsAsRecorded(string program, string ending, string options)
    {
        var result = Cli.Run([.. options.Split(' '), Repository.PathOf($"fixtures/reports/{program}")]);
        Assert.That((result.Status, result.Errors), Is.EqualTo((0, "")));
        Repository.AssertSnapshot($"fixtures/reports/{Path.ChangeExtension(program, ending)}", result.Output);
    }

    [Test]
    public void TokensNeedNoParse()
    {
        const string Stream = "var x := 1 + 1";
        Assert.That(
            Cli.RunSource(Stream, "--emit=tokens").Output,
            Is.EqualTo(
                "<VAR, \"var\">\n<ID, \"x\">\n<ASSIGN, \":=\">\n<INTLIT, \"1\">\n<PLUS, \"+\">\n<INTLIT, \"1\">\n"));
        Assert.That(
            Cli.RunSource(Stream, "--emit=token-types").Output, Is.EqualTo("VAR ID ASSIGN INTLIT PLUS INTLIT\n"));
    }

    [TestCase("printi(1);", "successful parse\nsuccessful compile\n", 0)]
    [TestCase("printi(x);", "successful parse\n", 4)]
    [TestCase("printi(;", "", 3)]
    public void TheVerdictSaysHowFarTheProgramGot(string body, string verdict, int status)
    {
        var result = Float("", body).Run("--course", "--check");
        Assert.That((result.Output, result.Status), Is.EqualTo((verdict, status)));
    }

    [Test]
    public void ASyntaxErrorNamesItsToken() => Assert.That(
        Float("", "\n\tvar t : int;").Run("--course", "--check").Errors,
        Is.EqualTo("""
            Error: line 3:2: error: unexpected token: var of type VAR: a declaration cannot stand among statements
                  var t : int;
                  ^

            """));

    [Test]
    public void EveryLexicalErrorHasItsLineItsPrefixAndItsCulprit() => Assert.That(
        Float("", "\nx := 1 @ 2;\ny := ?;").Run("--course", "--emit=tokens").Errors,
        Is.EqualTo("""
            Error: line 3:8: error: malformed token "@" after "x := 1 ": unexpected character `@`
                  x := 1 @ 2;
                         ^
            Error: line 4:6: error: malformed token "?" after "y := ": unexpected character `?`
                  y := ?;
                       ^

            """));

    [Test]
    public void AQuadFileHasOnlyTheQuadsReport() =>
        Assert.That(
            Quads("void main():").Run("--emit=symbols").Errors, Does.Contain("a quad file has no symbols report"));
}
