namespace Tiger.Tests.Benchmarks;

/// <summary>What the garbage collector costs, against the same program with a heap that never fills.</summary>
internal static class CollectorCost
{
    public static void Print()
    {
        var programs = Fixtures("fixtures/garbage/run").ToList();
        var runs = programs.ConvertAll(each => (each.Name, With: each.Measure(), Without: each.Measure("--no-gc")));
        var rows = runs.Select(run => Row(run.Name, run.With, run.Without));
        var mean = Math.Exp(runs.Average(run => Math.Log(Cost(run.With, run.Without))));
        Markdown.PrintTable(
            "Programs that need a collector",
            ["program", "KB allocated", "peak live KB", "collections", "instructions ÷ `--no-gc`"],
            [.. rows, ["geometric mean", "", "", "", $"{mean:F2}"]]);
        Markdown.PrintTable(
            "Programs that fit in memory",
            ["programs", "growth from `--no-gc`"],
            Suite.All.Select(suite =>
                (string[])[suite.Folder, $"{suite.Measure().GrowthFrom(suite.Measure("--no-gc")):+0.0%;-0.0%}"]));
    }

    private static IEnumerable<Benchmark> Fixtures(string folder) =>
        Directory.GetFiles(Repository.PathOf(folder), "*.tig").Order(StringComparer.Ordinal)
            .Select(path => new Benchmark(Path.ChangeExtension(path, null), ImmutableDictionary<string, long>.Empty));

    private static double Cost(Statistics with, Statistics without) => (double)with.Instructions / without.Instructions;

    private static string[] Row(string name, Statistics with, Statistics without) =>
    [
        name,
        $"{with["bytes allocated"] / 1024:N0}",
        $"{with["peak live bytes"] / 1024:N0}",
        $"{with["collections"]}",
        $"{Cost(with, without):F2}",
    ];
}
