using static Tiger.Tests.CourseProgram;

namespace Tiger.Tests.Course;

/// <summary>The course's <c>for</c>, whether it is counted or becomes a <c>while</c>.</summary>
internal sealed class LoopTests
{
    private const string Declarations =
        "var i : int; var n : int := 3; function show() begin printi(i); end; function skip() begin i := i + 1; end;"
        + "function find() : int begin for i := 1 to 9 do if i = 4 then return i; endif; enddo; end;";

    [TestCase("for i := 1 to n do printi(i); enddo;", "1234", "123")]
    [TestCase("for i := 5 to n do printi(i); enddo;", "5", "5")]
    [TestCase("for i := n to n do printi(i); enddo;", "34", "3")]
    [TestCase("for i := 1 to n do n := 9; printi(i); enddo;", "1234", "123")]
    [TestCase("i := 2; for i := 0 to i do printi(i); enddo;", "0123", "012")]
    [TestCase("for i := 1 to 9 do if i = 2 then break; endif; enddo;", "2", "2")]
    [TestCase("for i := 1 to n do while 1 do break; enddo; enddo;", "4", "3")]
    [TestCase("for i := 1 to 5 do printi(i); i := i + 1; enddo;", "1357", "135")]
    [TestCase("for i := 1 to n do show(); enddo;", "1234", "123")]
    [TestCase("for i := 1 to 5 do skip(); printi(i); enddo;", "2467", "245")]
    [TestCase("for i := 1 to 5 do for i := i to 3 do enddo; printi(i); enddo;", "456", "345")]
    [TestCase("find();", "4", "4")]
    [TestCase("for k := 1 to n do printi(k); enddo;", "1230", "120")]
    [TestCase("for k := 1 to 9 do printi(k); k := k * 2; enddo;", "1370", "1370")]
    [TestCase("for i := 2147483646 to 2147483647 do printi(0); enddo;", "002147483647", "02147483647")]
    [TestCase("for i := 1 to n do i := 2147483647; enddo;", "2147483647", "2147483647")]
    [TestCase("for i := 0 to 0 - 2147483647 - 1 do printi(1); enddo;", "0", "0")]
    public void PrintsThenLeavesInItsCounter(string loop, string includingBound, string excludingBound)
    {
        Float(Declarations, $"{loop} printi(i);").Prints(includingBound);
        String(Declarations, $"{loop} printi(i);").Prints(excludingBound);
    }

    [TestCase("printi(i);", true)]
    [TestCase("i := 1;", false)]
    [TestCase("show();", false)]
    public void IsCountedWhenItsBodyLeavesTheCounterAlone(string body, bool isCounted) => Assert.That(
        Float("var i : int; function show() begin printi(i); end;", $"for i := 1 to 9 do {body} enddo;")
            .Run("--stop-after=count-loops").Output.Contains("count i.2 :="),
        Is.EqualTo(isCounted));
}
