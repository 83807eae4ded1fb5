using CommandLine;

namespace Tiger.Tests.Benchmarks;

/// <summary><c>make bench</c> passes its variables on as these.</summary>
[Verb("bench", HelpText = "Measure bin/tiger.")]
internal sealed class BenchOptions
{
    [Option("part", HelpText = "Only this part: code, passes, garbage, test or speed.")]
    public string? Part { get; set; }

    [Option("sizes", Separator = ',', Default = new[] { 2_000, 10_000 },
        HelpText = "The lines of the large programs. Each is compared with one ten times as long.")]
    public IEnumerable<int> Sizes { get; set; } = [];
}
