using static Tiger.Tests.CourseProgram;

namespace Tiger.Tests.QuadFiles;

/// <summary>What quad files of both formats mean, as read, as translated and as compiled.</summary>
internal sealed class ReadingTests
{
    private const string Lists = "void main():;int-list: A[3], 0i, $t0;float-list: r.f, B[2];";

    [TestCase("sub, 7, 2, 0i;call, printi, 0i", "sub, 0i, 7, 2;call, puti, 0i", "5")]
    [TestCase("brlt, 1, 2, L;call, puti, 0;L:;call, puti, 1", "brlt, L, 1, 2;call, puti, 0;L:;call, puti, 1", "1")]
    [TestCase("store A 2 1;load $t0 A 2;call puti $t0", "store 1 A 2;load $t0 A 2;call puti $t0", "1")]
    [TestCase("div, 7, 2, r.f;call, printf, r.f", "div, r.f, 7, 2;call, putf, r.f", "3.00000000")]
    [TestCase("mul, -7, 0.5, r.f;call, printf, r.f", "mul, r.f, -7, 0.5;call, putf, r.f", "-3.50000000")]
    [TestCase("and, 6, 3, 0i;or, 0i, 8, 0i;call, puti, 0i", "and, 0i, 6, 3;or, 0i, 0i, 8;call, puti, 0i", "10")]
    public void TheFormatsDifferInOrder(string of2019, string of2020, string output)
    {
        Quads(Lists + of2019).Prints(output);
        Quads($"#start_function;{Lists}{of2020};#end_function").Prints(output);
    }

    [Test]
    public void AFillSetsTheFirstElements() => Quads(
        $"{Lists}assign, B, 1, 4;assign, B, 0, 9;load, r.f, B, 0;call, putf, r.f;load, r.f, B, 1;call, putf, r.f")
        .Prints("4.000000000.00000000");

    [Test]
    public void MainsVariablesAreGlobalUnlessHidden() => Quads(
        "void f(int a):;int-list: a, b;assign, b, 8;assign, c, a;void main():;int-list: a, b, c;"
        + "call, f, 5;call, printi, a;call, printi, b;call, printi, c").Prints("005");

    [Test]
    public void ArraysArePassedByReferenceAndLocalsStartAtZero() => Quads(
        "float f(int[2] P):;int-list: L[2], x;load, x, L, 0;call, puti, x;store, L, 0, 7;store, P, 1, 3;"
        + "void main():;int-list: A[2], x;float-list: y;call, f, A;rcall, y, f, A;load, x, A, 1;"
        + "call, puti, x;call, putf, y")
        .Prints("0030.00000000");

    [Test]
    public void ALoopMayHaveTwoWaysIn() => Quads(
        $"{Lists}callr, 0i, geti;brgt, 0i, 2, b;a:;call, puti, 0i;b:;sub, 0i, 1, 0i;brgt, 0i, 0, a")
        .Prints("321", input: "4\n");

    [Test]
    public void AFunctionHidesTheLibrary() =>
        Quads($"void puti(int n):;call, putc, n;{Lists}call, puti, 65;callr, 0i, getc;call, printi, 0i").Prints("A-1");

    [TestCase("load, 0i, A, 3", "4: index 3 is outside an array of 3 elements")]
    [TestCase("assign, A, 4, 1", "4: the array does not have 4 elements to fill")]
    [TestCase("div, 1, 0i, 0i", "4: division by zero")]
    public void RunTimeErrors(string line, string error) => Quads(Lists + line).Prints("", error);

    [Test]
    public void ExitGivesTheStatus() =>
        Assert.That(Quads($"{Lists}call, exit, 259;call, puti, 1").Run("--run"), Has.Property("Status").EqualTo(3));
}
