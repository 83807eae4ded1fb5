using System.Globalization;

namespace Tiger.Tests.Benchmarks;

/// <summary>What it cost to compile a program of <c>make-large</c> at -O2: the least of a few tries.</summary>
internal sealed record LargeProgram(int Lines, double Seconds, double Megabytes)
{
    private const int Tries = 3;
    private const int MostLinesOnSpim = 20_000;
    private const string Input = "7\n";

    public static LargeProgram Compile(string shape, int lines)
    {
        using var folder = new TemporaryFolder();
        var text = Tool.Python.Run([Repository.PathOf("fixtures/bench/make-large"), $"{lines}", shape]).Output;
        var source = folder.Write($"{shape}-{lines}.tig", text);
        var (assembly, peak) = (folder.PathOf("large.s"), folder.PathOf("peak"));
        var tries = Enumerable.Range(0, Tries).Select(_ => Try()).ToList();
        if (lines <= MostLinesOnSpim)
            CheckOnSpim(source, assembly);
        return new(lines, tries.Min(each => each.Seconds), tries.Min(each => each.Megabytes));

        LargeProgram Try()
        {
            var run = Tool.Time.Run(["-f", "%M", "-o", peak, Tool.Tiger.Command, "-O2", source, "-o", assembly]);
            var kilobytes = double.Parse(File.ReadAllText(peak), CultureInfo.InvariantCulture);
            return new(lines, run.Seconds, kilobytes / 1024);
        }
    }

    /// <summary>A time counts only if the code is right. The typed tree's interpreter says what is.</summary>
    private static void CheckOnSpim(string source, string assembly)
    {
        var expected = Tool.Tiger.Run(["--run", "--stop-after=check-types", source], Input).Output;
        var afterBanner = "\n" + expected;
        var printed = Tool.Spim.Run([.. Spim.Roomy, "-file", assembly], Input).Output;
        if (!printed.EndsWith(afterBanner, StringComparison.Ordinal))
            throw new MeasurementException($"{Path.GetFileName(source)} printed the wrong output on SPIM");
    }
}
