using Tiger.Driver;
using static Tiger.Tests.CourseProgram;

namespace Tiger.Tests.QuadFiles;

internal sealed class StaticFormatTests
{
    [TestCase("static-int-list: n;start_function f;int f(int x):;add, x, n, x;return, x;"
        + "start_function main;void main()")]
    [TestCase("int-list: n;start_function f(int x): int;add, x, n, x;return, x;start_function main(): void")]
    [TestCase("declare n: int;declare a: [2] float;start_function f(x: int): int;add, x, n, x;return, x;"
        + "end_function;start_function main()")]
    public void TheHeadersOfEveryYearAreRead(string opening) =>
        Quads($"# first;start_program # named later;{opening};assign, n, 2;callr, n, f, 3;call, printi, n # five")
            .Prints("5\n");

    [Test]
    public void AndAndOrAreLogical() => Quads(
        "start_program;start_function main;void main();int-list: t1;and, 2, 4, t1;call, printi, t1;"
        + "or, 0, -8, t1;call, printi, t1;and, t1, 0, t1;call, printi, t1").Prints("1\n1\n0\n");

    [Test]
    public void MainHasVariablesOfItsOwnAndMayBeCalled() => Quads(
        "start_program;static-int-list: n, own;start_function main;void main();int-list: own;add, n, 1, n;"
        + "assign, own, n;brgt, n, 1, end_program;call, main;end_program:;call, printi, own;end_program;?").Prints(
        "2\n1\n");

    [Test]
    public void AFunctionMayHaveANameFromTheLibraryOfAnotherFormat() => Quads(
        "start_program;start_function printc;void printc(int c);call, printi, c;"
        + "start_function main;void main();call, printc, 7").Prints("7\n");

    private static IEnumerable<CourseProgram> Programs() =>
    [
        Static(
            "type row = array [2] of float; static a, b : row := 1; static t1 : int := 3;",
            "function show(t1 : int) begin printi(t1 ** t1); end",
            "show(t1); b[1] := 2.5; a := b; printf(a[1] ** (0 - t1)); printi(t1 & 4);"),
        Float("type p = record x : int; end; var r : p;", "r.x := 3; printi(r.x); printc(10); flush(); exit(r.x);"),
        new(Dialect.Quads, File.ReadAllText(Repository.PathOf("fixtures/samples/savings.ir"))),
        Quads("start_program;static-int-list: n;start_function f;void f();int-list: n;assign, n, 4;call, printi, n;"
            + "start_function main;int main();call, f;call, printi, n;return, 9"),
        new(Dialect.Appel, "for i := 1 to 3 do printiline(i * i)"),
        Quads("#start_function;void main():;int-list: n;and, n, -3, 1;call, puti, n;call, putc, 10"),
    ];

    [Test]
    public void WhatIsWrittenRunsTheSame(
        [ValueSource(nameof(Programs))] CourseProgram program, [Values("static", "2019")] string format)
    {
        var written = program.Run("--emit=quads", $"--quad-format={format}");
        Assert.That(written.Errors, Is.Empty);
        var (original, again) = (program.Run("--run"), Cli.RunSource(written.Output, "--run", "--verify-each"));
        Assert.That(original.Output, Is.Not.Empty);
        Assert.That((again.Output, again.Status), Is.EqualTo((original.Output, original.Status)));
        Assert.That(Cli.RunSource(written.Output, "--stop-after=parse").Output, Is.EqualTo(written.Output));
    }

    [Test]
    public void NoLocalIsNamedAsAStatic() => Assert.That(
        Programs().ElementAt(3).Run("--emit=quads").Output,
        Does.Contain("static-int-list: n\n").And.Contain(" int-list: n_2\n"));

    [TestCase("void main():;call, printi, 1", "a line of its own")]
    [TestCase("void main():;int-list: n;callr, n, readi", "input")]
    [TestCase("void main():;int-list: n;or, 1, 2, n", "bitwise")]
    [TestCase("void f(int[2] a):;void main():", "an array parameter")]
    public void WhatItCannotSayIsRefused(string lines, string what)
    {
        var result = Quads(lines).Run("--emit=quads", "--quad-format=static");
        Assert.That((result.Status, result.Output), Is.EqualTo((1, "")));
        Assert.That(result.Errors, Does.Contain(what));
    }
}
