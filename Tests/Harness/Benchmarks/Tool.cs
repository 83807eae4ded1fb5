using System.ComponentModel;
using System.Diagnostics;

namespace Tiger.Tests.Benchmarks;

/// <summary>What a process printed, and how long it took by the wall clock.</summary>
internal sealed record ToolRun(string Output, string Errors, double Seconds);

/// <summary>A command that the benchmarks start.</summary>
/// <param name="Remedy">What to do when it is missing.</param>
internal sealed record Tool(string Command, string Remedy)
{
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(15);

    public static Tool Tiger { get; } = new(Repository.PathOf("bin/tiger"), "run make");
    public static Tool Gcc { get; } = new("mipsel-linux-gnu-gcc", "install Debian's gcc-mipsel-linux-gnu");
    public static Tool Python { get; } = new("python3", "install Python 3, which runs fixtures/bench/make-large");
    public static Tool Time { get; } = new("time", "install GNU time (Debian's time), which measures peak memory");
    public static Tool Spim { get; } = new("spim", "install SPIM (Debian's spim)");

    /// <summary>The exit status that is expected of it.</summary>
    public int Status { get; init; }

    /// <summary>Runs it to its end, which must be as expected. The input must be small enough for a pipe.</summary>
    public ToolRun Run(string[] arguments, string input = "")
    {
        var clock = Stopwatch.StartNew();
        using var process = Start(arguments);
        var (output, errors) = (process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync());
        Feed(process, input);
        var line = string.Join(' ', [Command, .. arguments]);
        if (!process.WaitForExit(Patience))
        {
            process.Kill(entireProcessTree: true);
            throw new MeasurementException($"`{line}` did not end within {Patience.TotalMinutes} minutes");
        }
        var seconds = clock.Elapsed.TotalSeconds;
        return process.ExitCode == Status
            ? new(output.Result, errors.Result, seconds)
            : throw new MeasurementException($"`{line}` ended with status {process.ExitCode}\n{errors.Result}");
    }

    private Process Start(string[] arguments)
    {
        try
        {
            return Process.Start(new ProcessStartInfo(Command, arguments)
            {
                RedirectStandardInput = true,
                RedirectStandardOutput = true,
                RedirectStandardError = true,
            })!;
        }
        catch (Win32Exception)
        {
            throw new MeasurementException($"`{Command}` is missing: {Remedy}");
        }
    }

    private static void Feed(Process process, string input)
    {
        try
        {
            using var writer = process.StandardInput;
            writer.Write(input);
        }
        catch (IOException)
        {
            // It ended without reading, and its status says why.
        }
    }
}
