namespace Tiger.Tests;

/// <summary>Loops at the edges of what their guards allow must behave just as the reference interpreter says.</summary>
internal sealed class GuardTests
{
    private static readonly string[] Loops =
    [
        "for i := x to y do visit(a[i])",
        "for i := x to y do visit(a[y - i])",
        "for i := x to y do visit(a[i * 3 + 1])",
        "for i := 0 to 4 do visit(a[i * x + y])",
        "for i := x to y do if a[i] then break",
        "let var i := x in while i <= y do (visit(a[i - x]); i := i + 1) end",
        "let var i := x in while i < y do (visit(a[i + 1]); i := i + 2) end",
        "let var i := y in while i >= x do (visit(a[y - i]); i := i - 3) end",
        "let var i := 0 in while i <= x & y <> 0 do (visit(a[i]); i := i + y) end",
        "if y then let var i := 1 in while i <= x do (visit(a[i]); i := i + y) end",
        "let var i := x in while a[i] <> y do (visit(i); i := i - 1) end",
    ];

    /// <summary>Over <c>m</c>, whose rows are <c>a</c> but for row 2, of 7 elements, and row 8, of 2.</summary>
    private static readonly string[] Columns =
    [
        "for j := 0 to 8 do for k := x to y do visit(m[k][j])",
        "for j := 0 to 6 do for k := x to y do visit(m[k + 1][j])",
        "for j := 0 to 7 do for k := x to y do visit(m[k - 1073741824][j])",
        "for j := y to 7 do for k := 0 to x do visit(m[k][j])",
        "for j := 0 to 6 do for k := x to y do (m[k][j] := sum; visit(m[k][j + 1]))",
        "for j := 0 to 7 do let var k := y in while k >= x do (visit(m[k][j]); k := k - 1) end",
        "for j := 0 to 8 do for k := x to j do visit(m[k][j / 2])",
        "for j := 0 to 6 do (for k := x to y do visit(m[k][j]); m[1] := ints[3] of j)",
        "for j := 0 to 6 do (for k := x to y do visit(m[k][j]); shorten(m, j))",
        "for j := 0 to 6 do (for k := x to y do visit(m[k][j]); m := rows[9] of ints[3] of j)",
        "for last := 0 to y do for j := 0 to 2 + size(getchar()) do for k := x to last do visit(m[k][j])",
    ];

    /// <summary>What a loop does when <c>i</c> is odd and when it is even, with an index <c>top</c>.</summary>
    private static readonly (string Start, string IfOdd, string IfEven)[] Cursors =
    [
        ("0", "a[top] := i; top := top + 1", "if i > y then (top := top - 1; visit(a[top]))"),
        ("x", "a[top] := i; top := top + 1", "if i > y then (top := top - 1; visit(a[top]))"),
        ("0", "top := top + 1; visit(a[top - 1])", "if i = x then top := y"),
        ("0", "visit(a[top]); top := top + 2", "if i = x then top := top - 1"),
        ("1", "top := top - 1; visit(a[top])", "if i > x then top := top - 1 else top := top + 1"),
        ("0", "visit(a[top]); top := top + 1", "if i = x then a := ints[2] of 1"),
        ("0", "visit(a[top]); top := top + 1", "if i > x then visit(m[2][top])"),
        ("x", "visit(a[top + 1073741824]); top := top + 1", "if i = y then top := top - 3"),
        ("x", "while a[top] < y do top := top + 1", "visit(a[top]); top := top - 1"),
    ];

    /// <summary>A second array, and the ways in which it can come to have another name.</summary>
    private static readonly string[] Aliases =
    [
        "let var c := choose(a, ints[9] of 1, x / 4) in for i := 0 to 8 do (c[i] := i + 1; visit(a[y])) end",
        "let var p := box{held = ints[9] of 1} in for i := 0 to 8 do (p.held[i] := i; visit(a[y]); p.held := a) end",
        "let var b := ints[9] of 1 var c := if x then a else b in for i := 0 to 8 do (c[i] := i + 1; visit(a[y])) end",
        "let var b := ints[9] of 1 in m[y] := b; for i := 0 to 8 do (m[1][i] := i + 2; visit(b[3])) end",
        "let var b := ints[9] of 1 in for i := 0 to 8 do (a[i] := i + 2; visit(b[y])) end",
    ];

    private static IEnumerable<string> CursorLoops => Cursors.Select(cursor => $"""
        let var top := {cursor.Start}
        in for i := 1 to 40 do if i / 2 * 2 <> i then ({cursor.IfOdd}) else ({cursor.IfEven}); visit(top) end
        """);

    private static IEnumerable<string> LoopsOverMemory => Columns.Concat(CursorLoops).Concat(Aliases).Select(InScope);

    private static string InScope(string loop) => $$"""
        let type rows = array of ints
            type box = {held: ints}
            var m := rows[9 + size(getchar())] of a
            function shorten(t: rows, k: int) = if k > 0 then (shorten(t, k - 1); t[1] := ints[3] of k)
            function choose(b: ints, c: ints, k: int): ints =
              if k > 2 then b else if k > 0 then (visit(k); choose(c, choose(b, c, 0), k - 1)) else c
        in m[2] := ints[7] of 2; m[8] := ints[2] of 5;
           {{loop}}
        end
        """;

    [TestCaseSource(nameof(Loops))]
    [TestCaseSource(nameof(LoopsOverMemory))]
    public void EveryPairOfEdgeValuesAgrees(string loop) => EdgeValues.AssertAgreeOn(loop);

    [Test]
    public void NoGuardReadsTheLengthOfACharacterThatIsNeverMade()
    {
        // The test on n stands in for the check of chr, and simplify-accesses would fold the length.
        const string program = """
            let type ints = array of int
                var n := ord(getchar()) * 1000000
                var a := ints[size(getchar()) + 9] of 0
                var sum := 0
            in if n >= 0 then
                 for k := 0 to ord(getchar()) + 9 do
                   if n < ord(getchar()) then sum := sum + size(chr(n)) + a[k];
               printi(sum)
            end
            """;
        var result = Cli.RunSourceWithInput(program, "A", "--run", "--skip-pass=simplify-accesses");
        Assert.That((result.Output, result.Errors), Is.EqualTo(("0", "")));
    }
}
