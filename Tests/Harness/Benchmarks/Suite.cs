using System.Globalization;

namespace Tiger.Tests.Benchmarks;

/// <summary>The benchmarks of one folder, as its <c>baseline.tsv</c> lists them.</summary>
internal sealed record Suite(string Folder, ImmutableArray<Benchmark> Programs)
{
    public static Suite First { get; } = Read("fixtures/bench");

    public static ImmutableArray<Suite> All { get; } = [First, Read("fixtures/bench/more")];

    /// <summary>Runs every program, on all cores: a count does not depend on the machine's load.</summary>
    public Score Measure(params string[] options)
    {
        var counts = Programs.Select(program => Task.Run(() => program.CountInstructions(options)));
        return new([.. Programs.Zip(Task.WhenAll(counts).GetAwaiter().GetResult(), (p, n) => new Count(p, n))]);
    }

    private static Suite Read(string folder)
    {
        var path = Repository.PathOf(folder);
        var rows = File.ReadLines(Path.Combine(path, "baseline.tsv")).Skip(1).Select(line => line.Split('\t'));
        return new(folder, [.. rows.Select(row => new Benchmark(Path.Combine(path, row[0]), Of(row[1]), Of(row[2])))]);

        static long Of(string cell) => long.Parse(cell, CultureInfo.InvariantCulture);
    }
}
