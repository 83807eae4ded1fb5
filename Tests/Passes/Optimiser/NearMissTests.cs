namespace Tiger.Tests;

/// <summary>For each condition that makes a transformation legal, a program that just fails to meet it.</summary>
[Parallelizable(ParallelScope.Children)]
internal sealed class NearMissTests
{
    private const string Types = "type pair = {u: int, v: int} type list = {head: int, tail: list}";

    /// <summary>A record is copied and updated, compared, nil on some path, or held by something else.</summary>
    [TestCase("var p := pair{u = x, v = y} var q := p in q.u := 1; visit(p.u)")]
    [TestCase("var p := pair{u = x, v = 1} var q := pair{u = y, v = 2} in if x > y then q := p; p.v := 5; visit(q.v)")]
    [TestCase("var p := pair{u = x, v = y} var q := pair{u = x, v = y} in if x then q := p; visit(p = q)")]
    [TestCase("var p: pair := nil in if x then p := pair{u = x, v = y}; visit(p.v)")]
    [TestCase("var l := list{head = x, tail = nil} in l.tail := l; l.tail.head := y; visit(l.head)")]
    [TestCase("var l := list{head = x, tail = nil} var k := list{head = 1, tail = l} "
        + "in k.tail.head := y; visit(l.head)")]
    [TestCase("var p := pair{u = 1, v = 2} var q := p in "
        + "for i := 0 to a[8] do (q := p; p := pair{u = q.v + x, v = q.u}; visit(q.u)); visit(p.u - q.v)")]
    [TestCase("var p := pair{u = 1, v = 2} var q := p in "
        + "for i := 0 to a[8] do (p := pair{u = i, v = x}; if i = y then q := p; p.u := 0; visit(q.u))")]
    public void ScalarReplacement(string program) => Agrees(program);

    /// <summary>A base case fails a check, has an effect, changes a parameter, or is reached again by a loop.</summary>
    [TestCase("function f(k: int): int = if a[k] = 0 then k else f(k - 1) - f(k - 2) in visit(f(x))")]
    [TestCase("function f(k: int): int = if k / y < 1 then (visit(k); 1) else f(k / 64) - f(k / 256) "
        + "in if y > 0 | y = 0 then visit(f(x))")]
    [TestCase("function f(k: int): int = (k := k - 2; if k < 0 then k else f(k) - f(k + 1)) "
        + "in if x > -9 & x < 9 then visit(f(x))")]
    [TestCase("function f(k: int): int = if k >= a[8] then k else (a[8] := a[8] - 1; f(k + 1) - f(k + 2)) "
        + "in if x > -9 then visit(f(x))")]
    [TestCase("function f(k: int) = while k > 0 do (k := k - 1; visit(k); f(k - 2)) in if x < 9 then f(x)")]
    [TestCase("function f(l: list): int = if l.tail = nil then l.head else l.head - f(l.tail) "
        + "in visit(f(if x then list{head = y, tail = list{head = 1, tail = nil}} else nil))")]
    public void PartialInlining(string program) => Agrees(program);

    /// <summary>One caller, return or store is out of range; or memory is read that no store has written.</summary>
    [TestCase("var b := ints[9] of 1 function f(k: int, d: int) = if d then (f(k, d - 1); visit(b[k])) "
        + "in f(0, 2); f(8, 2); if x = 1 then f(9, 2); if x = 2 then f(-1, 2)")]
    [TestCase("var b := ints[9] of 1 function f(k: int) = if k < y & k < 99 then (visit(b[k]); f(k + 1); visit(k)) "
        + "in f(0)")]
    [TestCase("var b := ints[9] of 1 function f(d: int): int = if d < 1 | d > 20 then 0 else 2 + f(d - 1) - f(0) "
        + "in visit(b[f(x)])")]
    [TestCase("var b := ints[a[8]] of 0 function f(d: int) = if d then (f(d - 1); visit(9 / b[d])) "
        + "in b[1] := 1; b[3] := 2; if x > 0 & x < 8 then f(x)")]
    [TestCase("var k := 1 function f(d: int) = if d then (f(d - 1); visit(9 / k); if d = x then k := k - 1) in f(3)")]
    [TestCase("var l := list{head = 1, tail = nil} function f(k: list, d: int) = "
        + "if d then (f(k.tail, d - 1); visit(d)) in l.tail := l; if x then l.tail := nil; f(l, 3)")]
    public void InterproceduralRanges(string program) => Agrees(program);

    /// <summary>A likely invariant fails on entry, on one path, only with another, or by wrapping round.</summary>
    [TestCase("var i := x in for k := 0 to 20 do (visit(a[i]); if a[i] > 4 then i := i - 3 else i := i + 2)")]
    [TestCase("var i := 0 in for k := 0 to 20 do "
        + "(visit(a[i]); if k < x then i := i + 1 else if k > y then i := i - 1)")]
    [TestCase("var i := 0 var j := 0 in for k := 0 to 20 do (visit(a[i] + a[j]); i := j; j := if k = 7 then x else 1)")]
    [TestCase("var i := 1 in for k := 0 to 20 do (visit(i / 4); if k > 1 then i := i + x else i := i + 1)")]
    [TestCase("var low := x var high := y in while low <= high do "
        + "let var k := (low + high) / 2 in if a[k] < 5 then low := k + 1 else high := k - 1 end")]
    [TestCase("in if x >= 0 & x <= y then visit((x + y) / 2 >= x)")]
    public void InductiveInvariants(string program) => Agrees(program);

    /// <summary>The second test follows from the first but for wrapping, or for an assignment on the way.</summary>
    [TestCase("in if x < y then visit(1); if x + 1 <= y + 1 then visit(2) else visit(3)")]
    [TestCase("in if x < 2 then visit(1); if x - 1 < 2 then visit(2) else visit(3)")]
    [TestCase("in if x < 2 then visit(1); x := x + y; if x < 3 then visit(2) else visit(3)")]
    [TestCase("in if x < 2 then visit(1) else x := y; if x < 3 then visit(a[x]) else visit(3)")]
    public void ConditionalBranchElimination(string program) => Agrees(program);

    /// <summary>A test is invariant only at first, is reached only after a check, or leaves the loop.</summary>
    [TestCase("in for i := 0 to a[8] do (if x > 0 then visit(i) else visit(-i); if i = y then x := -x)")]
    [TestCase("in for i := 0 to a[8] do (if a[3] > 3 then visit(i); if i = y then a[3] := 9)")]
    [TestCase("in for i := 0 to a[8] do (visit(i); if i > y then if a[x] > 3 then visit(1))")]
    [TestCase("in for i := 0 to a[8] do (visit(a[i + y]); if x < y then break; visit(i))")]
    public void Unswitching(string program) => Agrees(program);

    private static void Agrees(string program) => EdgeValues.AssertAgreeOn($"let {Types} {program} end");
}
