namespace Tiger.Tests.Benchmarks;

/// <summary>What our code executes, and its size, as ratios to the code of the C compilers.</summary>
internal static class CodeQuality
{
    private static readonly string[] Options = ["-O0", "-O1", "-O2", "-O2 --unchecked", "-O2 --textbook"];

    private static readonly (string Title, Func<Count, double> Ratio)[] Columns =
    [
        ("÷ best", count => count.To(Score.Best)),
        ("÷ gcc", count => count.To(Score.GccUnchecked)),
        ("÷ gcc checked", count => count.To(Score.GccChecked)),
        ("loads", count => (double)count.Statistics["loads"] / count.Program.Baseline["best_loads"]),
        ("stores", count => (double)count.Statistics["stores"] / count.Program.Baseline["best_stores"]),
    ];

    public static void Print()
    {
        foreach (var suite in Suite.All)
            PrintPrograms(suite);
        Markdown.PrintTable(
            $"Geometric means by level: {Suite.First.Folder}",
            ["options", .. Columns.Select(column => column.Title)],
            Options.Select(options => (string[])[$"`{options}`", .. Means(Suite.First.Measure(options.Split(' ')))]));
        Markdown.PrintTable(
            "Code size, as geometric means",
            ["programs", "÷ best", "÷ gcc checked", "`--no-gc` ÷ best", "`--no-gc` ÷ gcc checked"],
            Suite.All.Select(suite => (string[])[suite.Folder, .. Sizes(suite), .. Sizes(suite, "--no-gc")]));
    }

    private static void PrintPrograms(Suite suite)
    {
        var score = suite.Measure("-O2");
        Markdown.PrintTable(
            $"Executed at -O2: {suite.Folder}",
            ["program", "instructions", .. Columns.Select(column => column.Title)],
            [.. score.Counts.Select(Row), ["geometric mean", "", .. Means(score)]]);
    }

    private static string[] Row(Count count) =>
        [count.Program.Name, $"{count.Statistics.Instructions:N0}", .. Means(new([count]))];

    private static string[] Means(Score score) => [.. Columns.Select(column => $"{score.Mean(column.Ratio):F3}")];

    private static string[] Sizes(Suite suite, params string[] options)
    {
        var sizes = suite.Programs.Select(each => (each.Baseline, Ours: (double)each.CodeSize(options))).ToList();
        return [Against("best_size"), Against("gcc_O2_size")];

        string Against(string column) =>
            $"{Math.Exp(sizes.Average(size => Math.Log(size.Ours / size.Baseline[column]))):F2}";
    }
}
