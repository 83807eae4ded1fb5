using System.Globalization;

namespace Tiger.Tests.Benchmarks;

/// <summary>The report of <c>--stats</c>.</summary>
internal sealed record Statistics(string Report)
{
    public long Instructions => this["instructions"];

    public long this[string name] => long.Parse(
        Report.Split('\n').Select(line => line.Split(": ")).First(words => words[0] == name)[1],
        CultureInfo.InvariantCulture);
}
