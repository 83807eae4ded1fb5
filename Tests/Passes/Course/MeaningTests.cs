using static Tiger.Tests.CourseProgram;

namespace Tiger.Tests.Course;

/// <summary>What the dialects' operators, types and library mean, after every pass.</summary>
internal sealed class MeaningTests
{
    [TestCase("2 + 3 * 4 - 6 / 4", "13")]
    [TestCase("2 ** 3 ** 2", "512")]
    [TestCase("3 ** (n + 14)", "1870418611")]
    [TestCase("0 ** 0", "1")]
    [TestCase("(0 - n) / 2", "-3")]
    [TestCase("(0 - 2147483647 - 1) / (6 - n)", "-2147483648")]
    [TestCase("n & n", "1")]
    [TestCase("0 | n", "1")]
    [TestCase("1 | 0 & 0", "1")]
    [TestCase("0 & 1 / (n - 7)", "0")]
    [TestCase("n < 7.5", "1")]
    public void IntegerExpressions(string expression, string value) =>
        Float("var n : int := 7;", $"printi({expression});").Prints(value);

    [TestCase("n / 2", "3.00000000")]
    [TestCase("n / 2.", "3.50000000")]
    [TestCase("1 / 2 + 0.25", "0.25000000")]
    [TestCase("2.0 ** (4 - n)", "0.12500000")]
    [TestCase("1.1 ** n", "1.94871736")]
    [TestCase("1.1 ** 7", "1.94871736")]
    [TestCase("16777216.0 + 1 + 1", "16777216.00000000")]
    public void RealExpressions(string expression, string value) =>
        Float("var n : int := 7;", $"printf({expression});").Prints(value);

    [Test]
    public void EveryOrderingOfANaNIsFalse() => Float(
        "var x : float;", "x := x / x; printi(x < 1); printi(x >= 1); printi(x == x); printi(x != x);").Prints("0001");

    [Test]
    public void AndAndOrShareALevelInFixed() =>
        Fixed("", "if 1 = 1 | 1 = 0 & 1 = 0 then printi(1); else printi(0); endif;").Prints("0");

    [Test]
    public void ComparisonsChainInString() => String("", "printi(3 > 2 > 1); printi(- - 2 * -3);").Prints("0-6");

    [Test]
    public void LiteralsFitRenamedTypes() => Fixed(
        "type money = fixedpt;", "var m : money := 2; m := m * 3 + 1 / 2 + 0.5; Print_float(m);").Prints("6.50000000");

    [Test]
    public void RenamingKeepsTheTypeInString() =>
        String("type a = b; type b = int; var a : a := 4; var n : int;", "n := a + n; printi(n);").Prints("4");

    [Test]
    public void AChainStoresFromRightToLeft() => Float(
        "var a : array [4] of int; var i : int; var x : float;",
        "a[i] := i := 3; x := a[a[0]] := 2; printi(a[3]); printi(a[0]); printf(x);").Prints("322.00000000");

    [Test]
    public void TheValueIsComputedBeforeTheIndex() => Float(
        "var a : array [2] of int; var i : int; function f() : int begin i := 1; return 9; end;",
        "a[i] := f(); printi(a[0]); printi(a[1]);").Prints("09");

    [Test]
    public void RecordsArePassedByValue() => Float(
        "type p = record a : int; b : float; end; var r, s : p;"
        + "function f(q : p, n : int) : p begin q.a := q.a + n; printi(q.a); printf(q.b); return q; end;",
        "r.a := 1; r.b := 2; f(r, 5); printi(r.a); printi(s.a);").Prints("62.0000000010");

    [Test]
    public void NestedFunctionsChangeTheirOwnCallsVariables() => Float(
        "function f(n : int) begin let var x : int; function g() begin x := x + n; end;"
        + "in g(); if n > 0 then f(n - 1); endif; g(); printi(x); end; end;",
        "f(2);").Prints("024");

    [Test]
    public void FunctionsSeeLaterOnesAndHideTheLibrary() => Float(
        "function print(n : int) begin size(n); end; function size(n : int) begin printi(n); end;", "print(4);")
        .Prints("4");

    [Test]
    public void AFunctionThatReachesItsEndGivesZero() => String(
        "type row = array [2] of string; var s : string := \"x\"; var r : row := \"y\";"
        + "function f() : string begin end; function g() : row begin end;",
        "s := f(); r := g(); print(s); print(r[1]); printi(s = \"\");").Prints("1");

    [Test]
    public void StringsCompareByUnsignedBytes() => String(
        "var s : string;",
        "s := concat(\"a\", \"b\"); printi(s = \"ab\"); printi(\"a\" < s); printi(\"\\200\" > s); "
        + "print(\"\\^J\\ \n \\\");")
        .Prints("111\n");

    [Test]
    public void InputIsReadByLinesAndBytes() => Float(
        "var n : int; var x : float; var s : string;",
        "n := readi(); x := readf(); s := getchar(); printi(n); printf(x); prints(s); "
        + "s := getchar(); n := ord(s); printi(n);")
        .Prints("121.50000000z-1", input: "12 3\n1.5\nz");

    [TestCase("n := 1 +\n1 / n;", "3: division by zero")]
    [TestCase("g[0][3] := 1;", "2: index 3 is outside an array of 3 elements")]
    [TestCase("n := g[n - 1][5];", "2: index -1 is outside an array of 2 elements")]
    [TestCase("g[2][0] :=\n1 / n;", "3: division by zero")]
    [TestCase("g := nil; g[5][5] := 1;", "2: nil has no elements")]
    [TestCase("chr(256);", "2: chr(256) is outside 0 to 255")]
    [TestCase("substring(\"abc\", 2, 2);", "2: the substring does not lie within its string")]
    [TestCase("substring(\"abc\", 1, 2147483647);", "2: the substring does not lie within its string")]
    [TestCase("substring(\"abc\", -1, 1);", "2: the substring does not lie within its string")]
    public void RunTimeErrorsKeepTheOutputAndNameTheLine(string statement, string error) =>
        String("type grid = array [2][3] of int; var g : grid; var n : int;", $"printi(1); {statement}")
            .Prints("1", error);

    [Test]
    public void AnIntegerHasNoNegativePower() =>
        Float("", "printi(2 ** (0 - 1));").Prints("", "2: an integer cannot be raised to the negative power -1");

    [Test]
    public void AnArrayCanBeTooLargeForMemory() => Fixed("type big = array [100000][100000] of int;", "var a : big;")
        .Prints("", "2: an array of 2147483647 elements does not fit in memory");

    [Test]
    public void UncheckedLeavesOutTheChecksOfIndexes() => Assert.That(
        Fixed("type grid = array [2][2] of int;", "var g : grid := 7; printi(g[0][2]);").Run("--run", "--unchecked")
            .Output,
        Is.EqualTo("7"));

    [Test]
    public void FuncIsAKeywordOnlyWhereItBeginsADeclaration() => Float(
        "type t := int; var n : t := 2; func func(func : t) : t begin return func * n; end;",
        "n := func(n); printi(n);").Prints("4");
}
