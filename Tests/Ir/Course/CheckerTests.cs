using Tiger.Driver;
using Tiger.Ir.Course;
using Tiger.Ir.QuadFiles;

namespace Tiger.Tests.Course;

/// <summary>A program that has not been through a pass breaks the invariant of that pass's language.</summary>
internal sealed class CheckerTests
{
    private static readonly CourseProgram Sample =
        CourseProgram.Float("var m, n : int; var x : float;", "m := n := 1; x := n;");

    [Test]
    public void AnUnboundNameIsFound() => AssertBreaks(
        new CourseBound(TreeAfter("parse"), CourseRules.Float), "m is not declared exactly once");

    [Test]
    public void AFormThatShouldBeGoneIsFound() => AssertBreaks(
        new Unchained(TreeAfter("check-types"), CourseRules.Float), "has no place in Unchained");

    [Test]
    public void AMissingPromotionIsFound() => AssertBreaks(
        new Promoted(TreeAfter("add-final-returns"), CourseRules.Float), "differ in kind");

    [Test]
    public void AnUndeclaredNameInAQuadFileIsFound() => AssertBreaks(
        new CheckedQuadFile(((QuadFileFamily)After("parse", CourseProgram.Quads("void main():;goto, out"))).File),
        "out is not declared");

    private static void AssertBreaks(Il program, string words) =>
        Assert.That(program.Check().Select(violation => violation.Message), Has.Some.Contain(words));

    private static Scope TreeAfter(string pass) => ((CourseFamily)After(pass, Sample)).Program;

    private static Il After(string pass, CourseProgram program) =>
        new Compilation(new(new("test.tig", program.Text), new(), program.Dialect)).StopAfter(pass).Run().AsT0;
}
