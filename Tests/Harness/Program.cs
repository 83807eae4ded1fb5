using CommandLine;
using Tiger.Tests.Benchmarks;
using Tiger.Tests.Properties;

namespace Tiger.Tests;

/// <summary>The entry point of <c>make soak</c> and <c>make bench</c>, which are too long to be tests.</summary>
internal static class Program
{
    public static int Main(string[] arguments) => Parser.Default
        .ParseArguments<SoakOptions, BenchOptions>(arguments)
        .MapResult<SoakOptions, BenchOptions, int>(options => new Soak(options).Run(), Bench.Run, _ => 2);
}
