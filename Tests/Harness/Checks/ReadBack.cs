using System.Text;
using Tiger.Backend;
using Tiger.Driver;

namespace Tiger.Tests.Properties;

/// <summary>Our own output, read back by the assembler, does what the program did, in as many instructions.</summary>
internal static class ReadBack
{
    /// <summary>What is wrong, or null.</summary>
    public static string? Complaint(PassCheck finished)
    {
        if (finished is not { Reference: { } expected, Result: MipsAssembly assembly })
            return null;
        var input = Encoding.Latin1.GetBytes(finished.Sample.Input);
        using var folder = new TemporaryFolder();
        var path = folder.Write("test.s", $"{assembly}");

        // Without frame maps, the collector's work depends on what the start-up code has left in the registers.
        var isCounted = finished.Sample is not { Textbook: true, IsStressed: true };
        string[] options = isCounted ? ["--run", "--stats"] : ["--run"];
        var run = Cli.RunWithInput(input, [.. options, "--no-warnings", path]);

        var host = new Host(new("", ""), new MemoryStream(input), Stream.Null, Stream.Null);
        var stats = isCounted ? ProfileReport.Counts(assembly.Measure(host, new SpimLayout()).Profile) : "";
        var seen = new Behaviour(Encoding.Latin1.GetString(run.OutputBytes), run.Errors, new(run.Status));
        return seen.DifferenceFrom(expected with { Errors = expected.Errors + stats }) is { } difference
            ? $"Read back, the program {difference}"
            : null;
    }

    /// <summary>A collection's work depends on which words look like addresses, so both runs need one heap.</summary>
    private sealed class SpimLayout : SpimPlatform
    {
        public override Memory Load(StaticData data) => new(data, Segments.SpimHeapStart(data), HeapLimit, StackLimit);
    }
}
