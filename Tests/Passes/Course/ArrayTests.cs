using static Tiger.Tests.CourseProgram;

namespace Tiger.Tests.Course;

/// <summary>Arrays are shared or copied as the dialect says, and their storage is used again where it can be.</summary>
internal sealed class ArrayTests
{
    private const string Row = "type row = array [3] of int;";
    private const string LongRow = "type row = array [1000] of int;";
    private const string Change = "function f(p : row) begin p[0] := 9; end;";

    [Test]
    public void StringSharesAnArgument() => String($"{Row} var a : row; {Change}", "f(a); printi(a[0]);").Prints("9");

    [Test]
    public void FloatCopiesAnArgument() => Float($"{Row} var a : row; {Change}", "f(a); printi(a[0]);").Prints("0");

    [Test]
    public void ACopyIsNotChangedThroughTheOriginal() => Float(
        "var a : array [2] of int := 1; function g() begin a[0] := 9; end;"
        + "function f(p : array [2] of int) begin g(); printi(p[0]); end;",
        "f(a); f(a);").Prints("19");

    [Test]
    public void AnArgumentThatIsOnlyReadIsNotCopied() => Assert.That(
        Float($"{Row} var a : row; function f(p : row) begin printi(p[0]); end;", "a[0] := 1; f(a);")
            .Run("--stop-after=copy-array-arguments").Output,
        Does.Contain("printi(p[").And.Not.Contain(":= p"));

    [Test]
    public void FixedCopiesOnAssignmentAndReturn() => Fixed(
        $"{Row} row function next(p : row) begin begin p[0] := p[0] + 1; return p; end; end;",
        "var a, b, c : row := 5; b := next(a); c := next(b); a := c; c[0] := 0; printi(a[0]); printi(b[0]);")
        .Prints("76");

    [Test]
    public void EachNameAndElementHasItsOwnArray() => String(
        $"{Row} type table = array [2] of row; var s, t : table := 4;",
        "s[0][1] := 9; printi(s[1][1]); printi(t[0][1]); t[1] := s[0]; printi(t[1][1]); "
        + "printi(t[1] = s[0]); printi(s = nil);")
        .Prints("44910");

    [Test]
    public void AnArrayIsFreshOnEachEntryAndOnEachLevelOfARecursion() => Float(
        $"{Row} function f(n : int) : int begin let var a : row := 1; in printi(a[2]); a[2] := n;"
        + "if n > 0 then f(n - 1); endif; printi(a[2]); return a[2]; end; end;",
        "f(2); for i := 1 to 3 do let var b : row; in printi(b[0]); b[0] := 7; if i = 2 then break; "
        + "endif; end; enddo; f(1);")
        .Prints("111012" + "00" + "1101");

    [Test]
    public void AnArrayThatEscapesIsNotUsedAgain() => String(
        $"{Row} var a, b : row; function make() : row begin end;", "a := make(); a[0] := 1; b := make(); printi(a[0]);")
        .Prints("1");

    private static IEnumerable<CourseProgram> ManyEntries() =>
    [
        Float($"{LongRow} var a : row; {Change}", "for i := 1 to 40 do f(a); enddo; printi(1);"),
        Float(
            LongRow,
            "for i := 1 to 40 do while 1 do let var a : row; in a[1] := i; break; end; enddo; enddo; printi(1);"),
        Fixed(
            $"{LongRow} row function f(n : int) begin begin var a : row; if n = 0 then return a; endif;"
            + "f(n - 1); f(n - 1); a[0] := 1; return a; end; end;",
            "var a : row; a := f(5); printi(a[0]);"),
        Quads(
            "void f(int n):;int-list: A[1000];breq, n, 0, out;sub, n, 1, n;array_store, A, 1, n;call, f, n;call, f, n;"
            + "out:;return;void main():;call, f, 5;call, printi, 1"),
    ];

    [TestCaseSource(nameof(ManyEntries))]
    public void ManyEntriesFitAHeapThatHasNoRoomForAnArrayEach(CourseProgram program) =>
        Assert.That(OutputInASmallHeap(program), Is.EqualTo("1"));

    [Test]
    public void AsManyArraysThatEscapeDoNotFitIt() => Assert.That(
        OutputInASmallHeap(
            String($"{LongRow} function f() : row begin end;", "for i := 0 to 40 do f(); enddo; printi(1);")),
        Is.Not.EqualTo("1"));

    private static string OutputInASmallHeap(CourseProgram program) =>
        Spim.Run(program.Run("-O0", "-o", "-").Output, null, "-ldata", "262144").Output;
}
