using Tiger.Driver;
using Tiger.Syntax.Appel;

namespace Tiger.Tests;

internal sealed class DetectionTests
{
    [TestCase("/* a; end */ let in print(\"; end\") end", Dialect.Appel)]
    [TestCase("/* /* */ x; end */ let in end", Dialect.Appel)]
    [TestCase("let var begin := 1 function main() = () in main() end", Dialect.Appel)]
    [TestCase("/* a /* b */ main let in begin end", Dialect.GtFloat)]
    [TestCase("let /* a /* b */ var x : int; in x := x ** 2; end", Dialect.GtFloat)]
    [TestCase("/* /* */ program in let begin end", Dialect.GtStatic)]
    [TestCase("program := 1", Dialect.Appel)]
    [TestCase("# a comment\n\n start_program p", Dialect.Quads)]
    [TestCase("let func f() begin end; in f(); end", Dialect.GtFloat)]
    [TestCase("let type t := int; in printi(1); end", Dialect.GtFloat)]
    [TestCase("let var func : int; in func := 1; end", Dialect.GtString)]
    [TestCase("main /* F */ let in begin end", Dialect.GtFloat)]
    [TestCase("let var x : float; in x := 1; end", Dialect.GtFloat)]
    [TestCase("let in begin printi(1); end", Dialect.GtFloat)]
    [TestCase("let in printc(10); end", Dialect.GtFloat)]
    [TestCase("let var x : int; in x := x := 1; end", Dialect.GtFloat)]
    [TestCase("let var float : string; in print(float); end", Dialect.GtString)]
    [TestCase("let in printi(1); end", Dialect.GtString)]
    [TestCase("void main() begin begin end; end;", Dialect.GtFixed)]
    [TestCase("void main()\nbegin begin end; end;", Dialect.GtFixed)]
    [TestCase("\n# a comment\n#start_function main\nvoid main():", Dialect.Quads)]
    [TestCase("void main():\n    return", Dialect.Quads)]
    public void AValidProgramIsPlacedInSilence(string text, Dialect dialect) =>
        Assert.That(Detect(text), Is.EqualTo((dialect, "")));

    [TestCase("let var x := 1 in x := 2; end", Dialect.Appel)]
    [TestCase("let var x : int := 1 in (x := 2; ); x := 3; end", Dialect.Appel)]
    [TestCase("let #\nvar x := 1 in print(\"a\"); end", Dialect.Appel)]
    [TestCase("let var a := 1; var b := 2; in printi(a + b); end", Dialect.Appel)]
    [TestCase("let type r = {a: int}; var x: r := nil; in printi(x.a) end", Dialect.Appel)]
    [TestCase("let function f(): int = 1; var a := 1; in f() end", Dialect.Appel)]
    [TestCase("let var a := 1 in if a then print(\"a\") endif; printi(a) end", Dialect.Appel)]
    [TestCase("let var a := 1 in print(1 + ); print(2); end", Dialect.Appel)]
    [TestCase("/* /* */ begin x; end */ let in 1 ? 2 end", Dialect.Appel)]
    public void ABrokenProgramThatLooksLikeAppelsGetsNoWarning(string text, Dialect dialect) =>
        Assert.That(Detect(text), Is.EqualTo((dialect, "")));

    [TestCase("let var a := 1;\nin if a then print(\"a\"); endif; end", Dialect.GtString)]
    [TestCase("let var x : int := 1\nvar y : int; var z : int; in x := y; end", Dialect.GtString)]
    [TestCase("let var x : int := 1\nin if x then x := 2; endif; end", Dialect.GtString)]
    [TestCase("void main() begin begin printi(1) end end", Dialect.GtFixed)]
    public void ABrokenProgramGoesWhereItParsesFurthestAndIsToldSo(string text, Dialect dialect) => Assert.That(
        Detect(text),
        Is.EqualTo((dialect, $"this file is read as {dialect.Word()}, the dialect in which it parses furthest")));

    [TestCase("let in for i := 1 to 3 do printi(i); enddo; end")]
    [TestCase("let type t = array [1] of int; function f(a : t) begin a[0] := 1; end; in end")]
    public void AProgramWithTwoMeaningsGetsAWarningThatNamesTheOption(string text)
    {
        Assert.That(
            Cli.RunSource(text, "--check").Errors, Does.Contain("also valid gt-float").And.Contain("--dialect"));
        Assert.That(Cli.RunSource(text, "--check", "--dialect=gt-string").Errors, Is.Empty);
    }

    [Test]
    public void TheTokensOfAnAppelFileAreKeptForOneUse()
    {
        var settings = DialectDetection.Detect(new(new("-", "1 + 2"), new()));
        Assert.That(settings.TokenCache.Take(settings.Source, AppelLexicon.Rules)?.Size, Is.EqualTo(3));
        Assert.That(settings.TokenCache.Take(settings.Source, AppelLexicon.Rules), Is.Null);
    }

    [Test]
    public void TheEndingOfAQuadFileDecides() => Assert.That(Detect("", "empty.ir").Dialect, Is.EqualTo(Dialect.Quads));

    private static (Dialect Dialect, string Warnings) Detect(string text, string name = "-")
    {
        var diagnostics = new DiagnosticBag();
        var dialect = DialectDetection.Detect(new(new(name, text), diagnostics)).Dialect;
        return (dialect, string.Concat(diagnostics.InOrder().Select(each => each.Message)));
    }
}
