namespace Tiger.Tests.Benchmarks;

/// <summary>A program, and the figures that were recorded for it.</summary>
/// <param name="Stem">The path of its files, without their extensions.</param>
/// <param name="Baseline">Its row of <c>baseline.tsv</c>, by the names of the columns.</param>
internal sealed record Benchmark(string Stem, IReadOnlyDictionary<string, long> Baseline)
{
    public string Name => Path.GetFileName(Stem);

    public string Source => Stem + ".tig";

    public string Twin => Stem + ".c";

    public string Input => File.Exists(Stem + ".in") ? File.ReadAllText(Stem + ".in") : "";

    /// <summary>Compiles it and runs it on the simulator. A run counts only if the output is right.</summary>
    public ToolRun Run(params string[] options)
    {
        var run = Tool.Tiger.Run(["--run", "--stats", "--no-warnings", .. options, Source], Input);
        return run.Output == File.ReadAllText(Stem + ".out")
            ? run
            : throw new MeasurementException($"{Source} printed the wrong output with {string.Join(' ', options)}");
    }

    public Statistics Measure(params string[] options) => new(Run(options).Errors);

    /// <summary>The instructions of its assembly. Only these lines are indented and start with a letter.</summary>
    public int CodeSize(params string[] options) => Tool.Tiger.Run([.. options, "-o", "-", Source]).Output.Split('\n')
        .Count(line => line.StartsWith(' ') && line.TrimStart() is [>= 'a' and <= 'z', ..]);
}
