using System.Text;
using Tiger.Driver;
using Tiger.Ir.Appel;

namespace Tiger.Tests.Properties;

/// <summary>Properties of more than one pass. Each gives what is wrong, or null.</summary>
internal static class WholeChecks
{
    public static string? PrintedTreeParsesBack(Sample sample)
    {
        var tree = Parsed(sample)!;
        return Parsed(Sample.Of(sample.Dialect, tree.ToString())) is { } again && again.HasShapeOf(tree)
            ? null
            : $"The tree prints as another program:\n{tree}";
    }

    public static string? CompilesToTheSameBytesTwice(Sample sample) =>
        Assembly(sample) == Assembly(sample) ? null : "Two compilations give different assembly.";

    /// <summary>The simulator has already agreed with the reference by the time that SPIM is asked.</summary>
    public static string? SpimAgrees(PassCheck finished)
    {
        if (finished.Reference is not { } expected)
            return null;
        var input = Encoding.Latin1.GetBytes(finished.Sample.Input);
        var run = SpimProcess.Run($"{finished.Result}", input, SpimProcess.Roomy);
        var seen = new Behaviour(Encoding.Latin1.GetString(run.OutputBytes), run.Errors, new(run.Status));
        return seen.DifferenceFrom(expected) is { } difference ? $"On SPIM, the program {difference}" : null;
    }

    /// <summary>The quads that are written for a course program, compiled in their turn, do what it does.</summary>
    /// <param name="onWritten">Called unless the format cannot say the program.</param>
    public static string? WrittenQuadsAgree(PassCheck finished, string format, Action? onWritten = null)
    {
        var sample = finished.Sample;
        var written = Cli.RunSource(sample.Source, sample.DialectOption, "--emit=quads", $"--quad-format={format}");
        if (written.Status == ExitStatus.CompilerFault)
            return written.Errors;
        if (written.Status != ExitStatus.Done || finished.Reference is not { } expected)
            return null;
        onWritten?.Invoke();
        var again = new PassCheck(Sample.Of(Dialect.Quads, written.Output, sample.Input));

        // A run-time error names a line of another file, and may be worded for another operation.
        var complaint = again.Run()
            ?? (again.Reference is { } seen ? (seen with { Errors = expected.Errors }).DifferenceFrom(expected) : null);
        return complaint is null ? null : $"From {format} quads: {complaint}\n{written.Output}";
    }

    private static Surface? Parsed(Sample sample) =>
        new Compilation(sample.NewSettings()).StopAfter("parse").RunOrNull() as Surface;

    private static string Assembly(Sample sample) => $"{new Compilation(sample.NewSettings()).Run().AsT0}";
}
