using Tiger.Driver;

namespace Tiger.Tests;

/// <summary>Small programs in the course's dialects, and a way to run one in every form that it takes.</summary>
internal sealed record CourseProgram(Dialect Dialect, string Text)
{
    public static CourseProgram String(string declarations, string body) =>
        new(Dialect.GtString, $"let {declarations}\nin {body}\nend");

    public static CourseProgram Fixed(string declarations, string body) =>
        new(Dialect.GtFixed, $"{declarations}\nvoid main() begin begin {body}\nend; end;");

    public static CourseProgram Float(string declarations, string body) =>
        new(Dialect.GtFloat, $"main let {declarations}\nin begin {body}\nend");

    public static CourseProgram Static(string declarations, string functions, string body) =>
        new(Dialect.GtStatic, $"program p let {declarations}\nbegin {functions}\nfunction main() begin {body} end end");

    /// <summary>A quad file, with <c>;</c> for each end of line.</summary>
    public static CourseProgram Quads(string lines) => new(Dialect.Quads, lines.Replace(';', '\n'));

    public CliResult Run(params string[] options) => RunWithInput("", options);

    public CliResult RunWithInput(string input, params string[] options) =>
        Cli.RunSourceWithInput(Text, input, [$"--dialect={Dialect.Word()}", "--no-warnings", .. options]);

    /// <summary>
    /// Fails unless it does this on the reference interpreter, after each pass, and as compiled code.
    /// </summary>
    /// <param name="error">The line and the message of the run-time error that ends it, if one does.</param>
    public void Prints(string output, string? error = null, string input = "")
    {
        var front = new Compilation(new(new("test.tig", Text), new(), Dialect)).FrontEnd().Steps;
        var stops = front.Where(step => step.CanRun).Select(step => $"--stop-after={step.Name}");
        var expected = (output, error is null ? "" : $"test.tig:{error.Replace(": ", ": runtime error: ")}\n");
        foreach (var way in stops.Concat(["-O0", "-O2"]))
        {
            var result = RunWithInput(input, "--run", "--verify-each", way);
            Assert.That((result.Output, result.Errors), Is.EqualTo(expected), way);
            Assert.That(result.Status, Is.EqualTo(error is null ? 0 : Faults.ExitStatus), way);
        }
    }

    public override string ToString() => Text;
}
