using CommandLine;
using Tiger.Driver;

namespace Tiger.Tests.Properties;

/// <summary>The options of the long run. <c>make soak</c> passes its variables on as these.</summary>
[Verb("soak", isDefault: true, HelpText = "Run the properties on fresh seeds.")]
internal sealed class SoakOptions
{
    [Option("minutes", HelpText = "Stop after so long. Five minutes, when no count is given.")]
    public double? Minutes { get; set; }

    [Option("programs", HelpText = "Stop after so many random programs.")]
    public int? Programs { get; set; }

    [Option("spim", HelpText = "Run the first so many on the real SPIM as well.")]
    public int OnSpim { get; set; }

    [Option("fuzz", HelpText = "In place of random programs, compile so many damaged fixtures.")]
    public int? Fuzz { get; set; }

    [Option("seed", HelpText = "The first seed; the others follow it. Fresh, when left out.")]
    public ulong? Seed { get; set; }

    [Option("dialect", HelpText = "Only programs of this dialect, where otherwise the seed chooses.")]
    public string? Only { get; set; }

    [Option("stress", HelpText = "Compile every program with --gc-stress, and not only half.")]
    public bool Stress { get; set; }

    [Option("failures", Default = 3, HelpText = "Stop after so many failures.")]
    public int Failures { get; set; }

    [Option("print", HelpText = "Print each program, unshrunk, before testing it.")]
    public bool Print { get; set; }

    public int? Count => Fuzz ?? Programs;

    /// <summary>One seed in ten stands for each dialect but Appel's, which has the rest.</summary>
    public Dialect DialectOf(ulong seed) => Only is not null
        ? Enum.Parse<Dialect>(Only.Replace("-", ""), ignoreCase: true)
        : (Dialect)Math.Max(0, Enum.GetValues<Dialect>().Length - 1 - (int)(seed % 10));
}
