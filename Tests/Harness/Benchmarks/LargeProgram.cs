using System.Globalization;

namespace Tiger.Tests.Benchmarks;

/// <summary>What it cost to compile a large program: the least of a few tries.</summary>
internal sealed record LargeProgram(int Lines, double Seconds, double Megabytes)
{
    private const int Tries = 3;
    private const int MostLinesOnSpim = 20_000;
    private const string Input = "7\n";

    private static readonly string MakeLarge = Repository.PathOf("fixtures/bench/make-large");
    private static readonly string MakeShape = Repository.PathOf("fixtures/bench/make-shape");

    /// <summary>A program of <c>make-large</c>, at -O2.</summary>
    public static LargeProgram Compile(string shape, int lines) =>
        Measure($"{shape}-{lines}.tig", Tool.Python.Run([MakeLarge, $"{lines}", shape]).Output, lines, "-O2");

    public static IEnumerable<string> AwkwardShapes() => Tool.Python.Run([MakeShape, "--list"]).Output
        .Split('\n', StringSplitOptions.RemoveEmptyEntries).Select(line => line.Split(' ')[0]);

    /// <summary>A program of <c>make-shape</c>.</summary>
    public static LargeProgram CompileAwkward(string shape, int size, string option)
    {
        var text = Tool.Python.Run([MakeShape, shape, $"{size}"]).Output;
        return Measure($"{shape}-{size}.tig", text, text.AsSpan().Count('\n'), option);
    }

    private static LargeProgram Measure(string name, string text, int lines, string option)
    {
        using var folder = new TemporaryFolder();
        var source = folder.Write(name, text);
        var (assembly, peak) = (folder.PathOf("large.s"), folder.PathOf("peak"));
        var tries = Enumerable.Range(0, Tries).Select(_ => Try()).ToList();
        if (lines <= MostLinesOnSpim)
            CheckOnSpim(source, assembly);
        return new(lines, tries.Min(each => each.Seconds), tries.Min(each => each.Megabytes));

        LargeProgram Try()
        {
            var run = Tool.Time.Run(["-f", "%M", "-o", peak, Tool.Tiger.Command, option, source, "-o", assembly]);
            var kilobytes = double.Parse(File.ReadAllText(peak), CultureInfo.InvariantCulture);
            return new(lines, run.Seconds, kilobytes / 1024);
        }
    }

    /// <summary>A time counts only if the code is right. The typed tree's interpreter says what is.</summary>
    private static void CheckOnSpim(string source, string assembly)
    {
        var expected = Tool.Tiger.Run(["--run", "--stop-after=check-types", source], Input).Output;
        var afterBanner = "\n" + expected;
        var printed = Tool.Spim.Run([.. SpimProcess.Roomy, "-file", assembly], Input).Output;
        if (!printed.EndsWith(afterBanner, StringComparison.Ordinal))
            throw new MeasurementException($"{Path.GetFileName(source)} printed the wrong output on SPIM");
    }
}
