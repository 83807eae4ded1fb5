namespace Tiger.Tests;

internal sealed class LimitTests
{
    private const int Huge = 2_000_000;

    private static readonly Dictionary<string, (Func<string> Text, string Output)> Large = new()
    {
        ["a long sum"] = (() => $"let var x := ord(getchar()) in printi(x{Repeat(" + x", 39_999)}) end", "-40000"),
        ["many statements"] =
            (() => $"let var x := ord(getchar()) in {Repeat("x := x + 1;\n", 50_000)} printi(x) end", "49999"),
        ["many else ifs"] = (() => $"let var x := ord(getchar()) + 2999 in printi({ElseIfs(3000)} 0) end", "2999"),
        ["nested parentheses"] = (() => $"printi({Repeat("(1 + ", 1000)}ord(getchar()){Repeat(")", 1000)})", "999"),
        ["a long string"] = (() => $"printi(size(concat(getchar(), \"{Repeat("x", 1 << 20)}\")))", "1048576"),
    };

    private static readonly Dictionary<string, Func<string>> AtTheLimits = new()
    {
        ["the deepest chain"] = () => $"printi(7{Repeat(" * 1", Limits.TreeDepth - 1)})",
        ["the deepest nest"] = () =>
            $"{Repeat("let var x := 7 in ", Limits.Nesting - 2)}printi(x){Repeat(" end", Limits.Nesting - 2)}",
        ["a chain of aliases"] = () =>
            $"let {Numbered(20_000, i => $"type t{i} = t{i + 1} ")} type t20000 = int var x: t0 := 7 in printi(x) end",
    };

    [TestCaseSource(nameof(LargeNames))]
    public void ALargeProgramIsOptimisedAndRuns(string name)
    {
        var result = Cli.RunSource(Large[name].Text(), "-O2", "--run");
        Assert.That((result.Status, result.Output), Is.EqualTo((0, Large[name].Output)), result.Errors);
    }

    [TestCaseSource(nameof(LimitNames))]
    public void AProgramAtALimitIsAccepted(string name) =>
        Assert.That(new FrontEnd(AtTheLimits[name](), "check-types").Run().Output, Is.EqualTo("7"));

    [TestCase("(", "", Huge)]
    [TestCase("-", "1", Huge)]
    [TestCase("if 1 then ", "()", Limits.Nesting)]
    [TestCase("let var x := ", "1", Limits.Nesting)]
    [TestCase("x := ", "1", Limits.Nesting)]
    [TestCase("1 + ", "1", Limits.TreeDepth + 1)]
    [TestCase("x.", "x", Limits.TreeDepth + 1)]
    public void WhatIsTooDeepIsRefused(string piece, string end, int count) => Assert.That(
        new FrontEnd(Repeat(piece, count) + end).Errors.Select(error => error.Category), Is.EqualTo([Category.Limit]));

    [Test]
    public void TheInterpreterStopsAnEndlessRecursion() => Assert.That(
        new FrontEnd("let function f() = f() in f() end", "check-types").Run().Errors, Does.Contain("stack is full"));

    [Test]
    public void TheInterpreterStopsAnEndlessAllocation() => Assert.That(
        new FrontEnd("let type t = array of int in while 1 do (t [9000] of 0; ()) end", "check-types").Run().Errors,
        Does.Contain("heap is full"));

    [Test]
    public void CommentsNestWithoutRecursion() => Assert.That(
        new FrontEnd(Repeat("/*", Huge)).Errors.Single().Message, Is.EqualTo("this comment is never closed"));

    [TestCase("? ")]
    [TestCase("1 + ; ")]
    [TestCase("// a\n")]
    [TestCase("print(1); ")]
    public void EndlessErrorsAreCutShort(string piece) =>
        Assert.That(new FrontEnd($"({Repeat(piece, 5000)}0)").Errors, Has.Length.InRange(Limits.Messages, 1001));

    private static string[] LargeNames() => [.. Large.Keys];

    private static string[] LimitNames() => [.. AtTheLimits.Keys];

    private static string Repeat(string piece, int count) => Numbered(count, _ => piece);

    private static string ElseIfs(int count) => Numbered(count, i => $"if x = {i} then {i + 1} else\n");

    private static string Numbered(int count, Func<int, string> piece) =>
        string.Concat(Enumerable.Range(0, count).Select(piece));
}
