using Tiger.Driver;
using static Tiger.Tests.CourseProgram;

namespace Tiger.Tests.QuadFiles;

/// <summary>The quads that are written, when they are compiled again, do what their source does.</summary>
internal sealed class WritingTests
{
    private static IEnumerable<CourseProgram> Programs() =>
    [
        Float("var x : float; var n : int := 5;", "x := x / x; if x < 1 then printi(1); else printi(2 ** n); endif;"),
        Float("var x : float := 0.1;", "printf(x ** (0 - 3) + 16777217 + 0.000000001); printi(1 | x > 0 & 0);"),
        Float("var n : int := 2;", "printi(n); printi(n ** (1 - n));"),
        Float("", "for i := 1 to 2 do let var a : array [2] of int; var i : int; "
            + "in printi(a[0] + i); a[0] := i := 5; end; enddo;"),
        Float(
            "type p = record x : int; end; var r : p; function puti(q : p) begin printi(q.x); end;",
            "r.x := 3; puti(r);"),
        Float(
            "type row = array [2] of int; var a : row := 1; "
            + "function f(p : row) : row begin p[0] := 2; printi(p[0]); end;"
            + "function unused(p : row) begin end;",
            "f(a); printi(a[0]);"),
        Fixed(
            "type grid = array [2][2] of int;",
            "var g, h : grid := 3; var i : int := 2; g := h; printi(g[1][1]); printi(g[0][i]);"),
        String("var i : int;", "for i := 0 to 3 do printi(-i); enddo; exit(i);"),
        new(
            Dialect.Appel,
            "let var a := 1 in printi(a + (a := 5; a)); printi(a & 7); for i := 1 to a do print(chr(64 + i)) end"),
        new(
            Dialect.Appel,
            "let type row = array of int function set(a: row, i: int) = a[i] := (printi(i); 2) "
            + "var a := row [3] of 0 in set(a, 2); set(a, 3) end"),
        Quads("void f(int 0n):;brleq, 1, 0n, f;return;f:;call, printf, 0n;void main():;"
            + "float-list: $x;add, 1, 2, $x;call, f, 1;call, printf, $x"),
    ];

    [Test]
    public void TheyRunTheSame(
        [ValueSource(nameof(Programs))] CourseProgram program, [Values("2019", "2020")] string year)
    {
        var written = program.Run("--emit=quads", $"--quad-format={year}");
        Assert.That(written.Errors, Is.Empty);
        var (original, again) = (program.Run("--run"), Cli.RunSource(written.Output, "--run", "--verify-each"));
        Assert.That(original.Output, Is.Not.Empty);
        Assert.That((again.Output, again.Status), Is.EqualTo((original.Output, original.Status)));
        Assert.That(Cli.RunSource(written.Output, "--stop-after=parse").Output, Is.EqualTo(written.Output));
    }

    [TestCaseSource(nameof(Programs))]
    public void TheFormOf2020SuitsTheCoursesStrictReader(CourseProgram program) => Assert.That(
        program.Run("--emit=quads", "--quad-format=2020").Output,
        Does.StartWith("#start_function\n").And.Not.Match(
            @"(?m)brleq|\$|,\s*$|return$|print[ifc],|br\w+, \w+, -?\d|[a-z]\.[a-z]"));

    private static IEnumerable<TestCaseData> Unsayable() =>
    [
        new(String("", "print(\"x\");"), "2019", "a string"),
        new(String("type t = array [1] of int; var a, b : t;", "a := b;"), "2019", "a reference"),
        new(
            Fixed(
                "type t = array [1] of int; t function f(a : t) begin begin return a; end; end;",
                "var a : t; a := f(a);"),
            "2019",
            "a result"),
        new(
            Float("function f(n : int) begin let function g() begin n := 1; end; in end; end;", ""),
            "2019",
            "enclosing function"),
        new(Float("var n : int; function f() begin n := 1; end;", ""), "2020", "a global variable"),
        new(
            new CourseProgram(Dialect.Appel, "let type r = {a: int} var x := r {a = 1} in printi(x.a) end"),
            "2019",
            "a record"),
    ];

    [TestCaseSource(nameof(Unsayable))]
    public void WhatTheFormatCannotSayIsRefused(CourseProgram program, string year, string what)
    {
        var result = program.Run("--emit=quads", $"--quad-format={year}");
        Assert.That((result.Status, result.Output), Is.EqualTo((1, "")));
        Assert.That(result.Errors, Does.Contain(what).And.Contain("--stop-after"));
    }
}
