using Tiger.Driver;

namespace Tiger.Tests;

/// <summary>Each optimisation, on the smallest program that shows what it is for.</summary>
internal sealed class OptimisationTests
{
    /// <summary>Declares <c>n</c> and <c>m</c>, which are not known until run time, an array and a list type.</summary>
    private const string Prelude = """
        type ints = array of int
        type list = {head: int, tail: list}
        var n := size(getchar()) * 1000003 * ord(getchar()) * 1000003
        var m := size(getchar()) * 1000003 * ord(getchar()) * 1000003
        """;

    private const string Fibonacci = "function f(k: int): int = if k < 2 then k else f(k - 1) - f(k - 2)";
    private const string Sum = "var a := ints[m] of 0 var s := 0 in for i := 0 to n do s := s + a[i]; printi(s)";
    private const string Stack = "var a := ints[m] of 0 var top := 0 in while 1 do "
        + "if getchar() = \"+\" then (a[top] := n; top := top + 1) else (top := top - 1; printi(a[top]))";

    [ExampleOf]
    [TestCase("propagate-constants", "var k := 6 in if k > 5 then printi(k * 7)", @"printInt\(42\)")]
    [TestCase("simplify-algebra", "in printi(n - n / 7 * 7)", "% 7")]
    [TestCase("simplify-tests", "in if n / 2 * 2 = n then print(\"even\")", "and 1")]
    [TestCase("narrow-division", "in if n >= 0 then printi(n / 8)", ">> 3")]
    [TestCase("fold-diamonds", "in printi(if n = m then 0 else 1)", @":= n <> m")]
    [TestCase("sharpen-tests", "var i := 0 in while i < n do (printi(i); i := i + 1)", "<> n goto")]
    [TestCase("reduce-strength", Sum, @"p(\.\d+)? := p(\.\d+)? \+ ")]
    [TestCase("retire-counters", Sum, @"if p(\.\d+)? <> ")]
    [TestCase("unroll-loops", Sum, @"\+ 12\)\[0\]")]
    [TestCase("version-loops", Sum, @"if n <u m goto")]
    [TestCase(
        "version-loops",
        "type rows = array of ints var t := rows[n] of ints[m] of 0 "
        + "in for j := 0 to m - 1 do for k := 0 to n - 1 do t[k][j] := k",
        "if j <u shortest")]
    [TestCase("carry-pointers", Stack, @"p := p - 4")]
    [TestCase(
        "unswitch-loops",
        "in for i := 1 to n do (if m > 0 then printi(77); printi(i))",
        @"if m > 0 goto \w+ else \w+\s+L\d+:\s+goto")]
    [TestCase("unroll-fully", "in while n do for i := 5 to 7 do printi(i * i)", @"printInt\(36\)")]
    [TestCase("inline-recursion", Fibonacci + " in printi(f(n))", @"(?s)function f.*(:= f\(.*){3}")]
    [TestCase(
        "thread-tests",
        "in if n >= 2 then printi(m); if n < 3 then printi(n)",
        @"if n >= 2 goto \w+ else (L\d+)(?s:.*)\1:\s+@printInt\(n\)")]
    public void TheOptimisedProgramHas(string pass, string program, string pattern)
    {
        Assert.That(Optimise(program, Overlapping(pass)), Does.Match(pattern));
        Assert.That(Optimise(program, [pass, .. Overlapping(pass)]), Does.Not.Match(pattern));
    }

    [ExampleOf]
    [TestCase("drop-dead-code", "var unused := n - 12345 in print(\".\")", "12345")]
    [TestCase("number-values", "in printi(n * m); printi(m * n)", @"(?s)n \* m.*m \* n")]
    [TestCase("forward-loads", "var l := list{head = n, tail = nil} in printi(l.head)", @":= \S+\.head")]
    [TestCase("drop-checks", "var a := ints[n] of 0 in for i := 0 to n - 1 do a[i] := i", "else Index")]
    [TestCase(
        "thread-jumps",
        "var seen := 0 in if n > m then (print(\".\"); seen := 1); if seen then printi(n)",
        "if seen")]
    [TestCase("inline", "function twice(k: int): int = k * 2 in printi(twice(n))", "twice")]
    [TestCase("localise-globals", "function step() = n := n * m in while n do step()", "global")]
    [TestCase(
        "propagate-globals",
        "var base := 10 function f(k: int) = if k then (f(k / base); printi(k)) in f(n)",
        "global.base")]
    [TestCase(
        "drop-dead-arguments",
        "function f(k: int, j: int) = if k then (f(k - 1, 3); printi(k)) in f(n, m)",
        @"function f\(k, ")]
    [TestCase(
        "propagate-arguments",
        "function f(k: int, j: int) = if k then (f(k - 1, j); printi(j)) in f(n, 3)",
        @"printInt\(j\)")]
    [TestCase(
        "propagate-lengths",
        "var a := ints[9] of 0 function f(k: int) = if k then (f(k - 1); a[k] := k) in f(n)",
        @"(?s)function f.*\.length")]
    [TestCase("loop-tail-calls", "function f(k: int): int = if k = 0 then 1 else k * f(k - 1) in printi(f(n))", @"f\(")]
    [TestCase("loop-constructors", "function f(k: int): list = if k = 0 then nil else list{head = k, tail = f(k - 1)} "
        + "var l := f(n) in printi(l.head)", @"f\(")]
    [TestCase("sink-copies", "var a := ints[m] of 0 function next(): int = (n := n + 1; a[n - 1]) "
        + "in a[0] := m; while 1 do if next() then printi(next())", @"- 1\n")]
    [TestCase(
        "split-regions",
        "var a := ints[9] of 0 var b := ints[9] of 0 "
        + "function f(k: int) = if k then (f(k - 1); a[1] := k; b[m] := 0; printi(a[1])) in f(n)",
        @"(?s)function f.*:= \(\S+ \+ 4\)\S*\[0\]")]
    [TestCase("share-addresses", "var a := ints[m] of 0 function next(): int = (n := n + 1; a[n - 1]) "
        + "in a[0] := m; while 1 do if next() then printi(next())", @"(?s)goto.*( \* 4.*){3}")]
    [TestCase(
        "replace-records",
        "var l := list{head = 0, tail = nil} in while getchar() <> \"\" do l.head := l.head + n; printi(l.head)",
        "allocate")]
    [TestCase("inline-partially", Fibonacci + " in printi(f(n))", @"function f\(k\)\s+L0:\s+if k ")]
    [TestCase(
        "propagate-ranges",
        "var a := ints[9] of 0 function f(k: int, i: int) = if k then (f(k - 1, 8); printi(a[i])) in f(n, 0)",
        "else Index")]
    public void TheOptimisedProgramLacks(string pass, string program, string pattern)
    {
        Assert.That(Optimise(program, Overlapping(pass)), Does.Not.Match(pattern));
        Assert.That(Optimise(program, [pass, .. Overlapping(pass)]), Does.Match(pattern));
    }

    [TestCase("let function f(k: int): int = 1 + f(k + 1) in printi(f(0)) end")]
    [TestCase("let type list = {tail: list} function f(): list = list{tail = f()} in f() end")]
    public void AnEndlessRecursionKeepsItsCalls(string program) =>
        Assert.That(Cli.RunSource(program, "--stop-after=lower-indexes").Output, Does.Match(@"(?s)function f.*:= f\("));

    /// <summary>Other passes that do some of the same work, and would hide that of this one.</summary>
    private static string[] Overlapping(string pass) => pass switch
    {
        "drop-checks" or "sharpen-tests" or "propagate-lengths" => ["propagate-ranges"],
        "thread-jumps" => ["thread-tests"],
        "forward-loads" => ["replace-records"],
        "share-addresses" => ["sink-copies", "carry-pointers"],
        _ => [],
    };

    private static string Optimise(string program, params string[] skipping)
    {
        var settings = new Settings(new SourceFile("test.tig", $"let {Prelude} {program} end"), new DiagnosticBag());
        var steps = PassTable.For(settings).TakeWhile(step => step.Pass.Output.IsSubclassOf(typeof(Ir.Cfg.CfgFamily))
            || !step.Pass.Input.IsSubclassOf(typeof(Ir.Cfg.CfgFamily)));
        return new Compilation(settings, [.. steps]).Skip(skipping).Run().AsT0.ToString();
    }
}
