using static Tiger.Tests.LargePrograms;

namespace Tiger.Tests;

internal sealed class LimitTests
{
    [TestCaseSource(typeof(LargePrograms), nameof(LargeNames))]
    public void ALargeProgramIsOptimisedAndRuns(string name)
    {
        var result = Cli.RunSource(Large[name].Text(), "-O2", "--run");
        Assert.That((result.Status, result.Output), Is.EqualTo((0, Large[name].Output)), result.Errors);
    }

    [TestCaseSource(typeof(LargePrograms), nameof(LimitNames))]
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
        Assert.That(
            new FrontEnd($"({Repeat(piece, 5000)}0)").Errors,
            Has.Length.InRange(Limits.Messages, Limits.ReadingErrors + 1));
}
