using static Tiger.Tests.CourseProgram;

namespace Tiger.Tests;

/// <summary>The rules in which <c>gt-static</c> departs from <c>gt-float</c>.</summary>
internal sealed class StaticDialectTests
{
    [Test]
    public void BothPrintFunctionsEndTheLine() =>
        Static("", "", "printi(7 / 2); printf(7 / 2);").Prints("3\n3.00000000\n");

    [Test]
    public void ArraysOfOneShapeAreOneTypeAndAreCopied() => Static(
        "type a = array [2] of int; type b = array [2] of int; type c = b; static x : a := 4; static y, z : c;",
        "",
        "z := y := x; x[0] := 1; y[1] := 2; printi(y[0]); printi(z[1]);").Prints("4\n4\n");

    [Test]
    public void ATypeIsLookedUpBeforeItsDeclarationHidesIt() => Static(
        "type t = float;",
        "",
        "let type t = t; begin let var t : t := 1; begin printf(t); end end").Prints("1.00000000\n");

    [Test]
    public void AFunctionHidesTheLibrarysOnlyFromItsDeclarationOn() => Static(
        "",
        "function f() begin printi(1); end function printi(n : int) begin printf(n); end",
        "f(); printi(2);").Prints("1\n2.00000000\n");

    [Test]
    public void TheKeywordsOfOtherDialectsAreNames() =>
        Static("static in, record, string, nil : int := 2;", "", "printi(in + record + string + nil);").Prints("8\n");

    [Test]
    public void ABareReturnLeavesLoopsAndGivesArraysBack([Values(1, 20)] int arrays) => Static(
        "type row = array [2] of int; static i : int;",
        $"function f() begin let var {string.Join(", ", Enumerable.Range(0, arrays).Select(n => $"a{n}"))} : row; "
        + "begin for i := 3 to 9 do printi(a0[0]); a0[0] := i; if i == 4 then return; endif; enddo; end printi(9); end",
        "f(); printi(i); f();").Prints("0\n3\n4\n0\n3\n");

    [TestCase("function main() : int begin return 258; end", 2)]
    [TestCase("function main() begin return; end", 0)]
    [TestCase("function exit(s : int) begin n := s; end function main() : int begin return 3; end", 3)]
    [TestCase("function main() : int begin n := n + 1; if n < 5 then main(); endif; return n; end", 5)]
    public void TheResultOfMainIsTheStatusOfTheProgramAndOfItsQuads(string functions, int status)
    {
        var source = $"program p let static n : int; begin {functions} end";
        Assert.That(Cli.RunSource(source, "--run", "--verify-each").Status, Is.EqualTo(status));
        foreach (var format in new[] { "static", "2019" })
        {
            var quads = Cli.RunSource(source, "--emit=quads", $"--quad-format={format}").Output;
            Assert.That(Cli.RunSource(quads, "--run", "--verify-each").Status, Is.EqualTo(status), quads);
        }
    }

    [TestCase("printi((1 < 2) == 1);", 0)]
    [TestCase("printi(1 < 2 == 1);", 4)]
    [TestCase("printi(1 < 2.0);", 4)]
    [TestCase("printi(007);", 3)]
    [TestCase("printf(.5);", 2)]
    [TestCase("printi(1 = 1);", 3)]
    [TestCase("let var s : string; begin return; end", 4)]
    [TestCase("let begin return; end;", 3)]
    [TestCase("let function f() begin return; end begin return; end", 3)]
    public void TheEarliestPhaseThatFailsGivesTheStatus(string body, int status) =>
        Assert.That(Static("", "", body).Run("--check").Status, Is.EqualTo(status));

    [Test]
    public void APrintedTreeParsesBack()
    {
        var printed = Cli.Run("--stop-after=parse", Repository.PathOf("fixtures/reports/static.tig")).Output;
        Assert.That(Cli.RunSource(printed, "--stop-after=parse").Output, Is.EqualTo(printed).And.StartWith("program"));
    }
}
