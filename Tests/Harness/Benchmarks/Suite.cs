using System.Globalization;

namespace Tiger.Tests.Benchmarks;

/// <summary>The benchmarks of one folder, as its <c>baseline.tsv</c> lists them.</summary>
internal sealed record Suite(string Folder, ImmutableArray<Benchmark> Programs)
{
    public static Suite First { get; } = Read("fixtures/bench");

    /// <summary>Those that the optimiser was developed against.</summary>
    public static ImmutableArray<Suite> Tuned { get; } = [First, Read("fixtures/bench/more")];

    public static ImmutableArray<Suite> All { get; } = [.. Tuned, Read("fixtures/bench/held-out")];

    /// <summary>Runs every program, on all cores: a count does not depend on the machine's load.</summary>
    public Score Measure(params string[] options)
    {
        var counts = Programs.Select(program => Task.Run(() => new Count(program, program.Measure(options))));
        return new([.. Task.WhenAll(counts).GetAwaiter().GetResult()]);
    }

    public static Suite Read(string folder)
    {
        var path = Repository.PathOf(folder);
        var rows = File.ReadLines(Path.Combine(path, "baseline.tsv")).Select(line => line.Split('\t')).ToList();
        return new(folder, [.. rows.Skip(1).Select(row => new Benchmark(Path.Combine(path, row[0]), Figures(row)))]);

        Dictionary<string, long> Figures(string[] row) => rows[0].Zip(row).Skip(1)
            .ToDictionary(cell => cell.First, cell => long.Parse(cell.Second, CultureInfo.InvariantCulture));
    }
}
