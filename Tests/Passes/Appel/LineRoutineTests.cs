using Tiger.Driver;

namespace Tiger.Tests;

internal sealed class LineRoutineTests
{
    private static readonly CourseProgram Echo = new(
        Dialect.Appel, "for i := 1 to 3 do let var s := getline() in printiline(size(s)); printline(s) end");

    [TestCase("one\r\n\nlast", "3\none\n0\n\n4\nlast\n")]
    [TestCase("a\rb\n\r\nc\r", "3\na\rb\n0\n\n2\nc\r\n")]
    [TestCase("x\n", "1\nx\n0\n\n0\n\n")]
    public void ALineComesWithoutItsEnd(string input, string output) => Echo.Prints(output, input: input);

    [Test]
    public void ALineMayBeLongerThanTheScratchSpace([Values(-1, 0, 1, 1000)] int excess)
    {
        var line = string.Concat(Enumerable.Range(0, Routines.ScratchBytes + excess).Select(index => index % 7));
        Echo.Prints($"{line.Length}\n{line}\n1\nz\n0\n\n", input: $"{line}\r\nz");
    }

    [Test]
    public void AProgramMayDeclareThemAnew() =>
        new CourseProgram(Dialect.Appel, "let function printline(i: int) = printi(i) in printline(4) end").Prints("4");
}
