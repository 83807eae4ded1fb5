namespace Tiger.Tests.Benchmarks;

/// <summary>Measures <c>bin/tiger</c>, and prints the figures as Markdown.</summary>
internal static class Bench
{
    /// <summary>Runs the parts asked for. One that cannot be measured does not stop the others.</summary>
    public static int Run(BenchOptions options)
    {
        (string Name, Action Print)[] parts =
        [
            ("code", CodeQuality.Print),
            ("passes", PassWorth.Print),
            ("garbage", CollectorCost.Print),
            ("test", WrongCompilers.Print),
            ("speed", () => Speed.Print(options.Sizes)),
        ];
        var chosen = Array.FindAll(parts, part => options.Part is null || options.Part == part.Name);
        if (chosen.Length == 0)
            return Fail($"there is no part '{options.Part}'; choose {string.Join(", ", parts.Select(p => p.Name))}");

        var status = 0;
        foreach (var (name, print) in chosen)
        {
            try
            {
                print();
            }
            catch (MeasurementException problem)
            {
                status = Fail($"cannot measure {name}: {problem.Message}");
            }
        }
        return status;
    }

    private static int Fail(string message)
    {
        Console.Error.WriteLine($"bench: {message}");
        return 1;
    }
}
