namespace Tiger.Tests.Benchmarks;

/// <summary>The instructions that our code executes, as ratios to what gcc -O2's does.</summary>
internal static class CodeQuality
{
    private static readonly string[] Against = ["÷ gcc checked", "÷ gcc unchecked"];
    private static readonly string[] Options = ["-O0", "-O1", "-O2", "-O2 --unchecked"];

    public static void Print()
    {
        foreach (var suite in Suite.All)
        {
            PrintPrograms(suite);
            PrintMeans(suite);
        }
    }

    private static void PrintPrograms(Suite suite)
    {
        var score = suite.Measure("-O2");
        Markdown.PrintTable(
            $"Instructions executed at -O2: {suite.Folder}",
            ["program", "instructions", .. Against],
            [.. score.Counts.Select(Row), ["geometric mean", "", .. Means(score)]]);
    }

    private static void PrintMeans(Suite suite) => Markdown.PrintTable(
        $"Geometric means by level: {suite.Folder}",
        ["options", .. Against],
        Options.Select(options => (string[])[$"`{options}`", .. Means(suite.Measure(options.Split(' ')))]));

    private static string[] Row(Count count) =>
        [count.Program.Name, $"{count.Instructions:N0}", $"{count.ToChecked:F3}", $"{count.ToUnchecked:F3}"];

    private static string[] Means(Score score) => [$"{score.ToChecked:F3}", $"{score.ToUnchecked:F3}"];
}
