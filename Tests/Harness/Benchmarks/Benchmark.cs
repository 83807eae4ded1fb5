using System.Globalization;
using System.Text.RegularExpressions;

namespace Tiger.Tests.Benchmarks;

/// <summary>A program, and the instructions that its C twin executes under <c>gcc -O2</c>.</summary>
/// <param name="Stem">The path of its files, without their extensions.</param>
internal sealed partial record Benchmark(string Stem, long GccChecked, long GccUnchecked)
{
    public string Name => Path.GetFileName(Stem);

    public string Source => Stem + ".tig";

    public string Twin => Stem + ".c";

    /// <summary>Compiles it and runs it on the simulator. A run counts only if the output is right.</summary>
    public ToolRun Run(params string[] options)
    {
        var run = Tool.Tiger.Run(["--run", "--stats", .. options, Source], File.ReadAllText(Stem + ".in"));
        return run.Output == File.ReadAllText(Stem + ".out")
            ? run
            : throw new MeasurementException($"{Source} printed the wrong output with {string.Join(' ', options)}");
    }

    public long CountInstructions(params string[] options) => InstructionsIn(Run(options).Errors);

    /// <summary>Reads the report of <c>--stats</c>.</summary>
    public static long InstructionsIn(string statistics) =>
        long.Parse(InstructionsLine().Match(statistics).Groups[1].Value, CultureInfo.InvariantCulture);

    [GeneratedRegex(@"^instructions: (\d+)", RegexOptions.Multiline)]
    private static partial Regex InstructionsLine();
}
