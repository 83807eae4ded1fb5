namespace Tiger.Tests.Benchmarks;

/// <summary>What each optimisation is worth: how much more is executed when all of its runs are skipped.</summary>
internal static class PassWorth
{
    /// <summary>A program that goes wrong without some pass costs the table only that row.</summary>
    public static void Print()
    {
        var usual = Measure("-O2");
        List<(string Pass, Score[] Scores)> skipped = [];
        List<string> problems = [];
        foreach (var pass in Optimisations(ListPasses("-O2"), ListPasses("-O0")))
        {
            try
            {
                skipped.Add((pass, Measure($"--skip-pass={pass}")));
            }
            catch (MeasurementException problem)
            {
                problems.Add(problem.Message);
            }
        }
        PrintTable(usual, skipped);
        if (problems.Count > 0)
            throw new MeasurementException(string.Join('\n', problems));
    }

    private static void PrintTable(Score[] usual, List<(string Pass, Score[] Scores)> skipped)
    {
        var byWorth = skipped.OrderByDescending(without => Together(without.Scores).To(Score.Best));
        Markdown.PrintTable(
            "Geometric mean ÷ best, with one optimisation skipped",
            ["skipped", .. Suite.Tuned.Select(suite => suite.Folder), "growth over both"],
            [Row("nothing", usual), .. byWorth.Select(without => Row($"`{without.Pass}`", without.Scores))]);

        string[] Row(string name, Score[] scores) =>
        [
            name,
            .. scores.Select(score => $"{score.To(Score.Best):F3}"),
            $"{Together(scores).GrowthFrom(Together(usual)):+0.0%;-0.0%;0.0%}",
        ];
    }

    /// <summary>The passes that one listing has and the other lacks, without the numbers of their later runs.</summary>
    public static IEnumerable<string> Optimisations(string optimised, string plain) =>
        Names(optimised).Except(Names(plain)).Select(name => name.Split('.')[0]).Distinct();

    private static IEnumerable<string> Names(string listing) =>
        listing.Split('\n', StringSplitOptions.RemoveEmptyEntries).Select(line => line.Split(' ')[0]);

    private static string ListPasses(string level) => Tool.Tiger.Run(["--list-passes", level]).Output;

    private static Score[] Measure(string option) => [.. Suite.Tuned.Select(suite => suite.Measure(option))];

    private static Score Together(Score[] scores) => new([.. scores.SelectMany(score => score.Counts)]);
}
