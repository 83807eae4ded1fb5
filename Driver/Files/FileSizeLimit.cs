using System.Runtime.InteropServices;

namespace Tiger.Driver;

/// <summary>Makes a write past <c>ulimit -f</c> an error to report, like a full disk.</summary>
internal static class FileSizeLimit
{
    /// <summary>SIGXFSZ, which has this number on Linux, macOS and the BSDs.</summary>
    private const PosixSignal Signal = (PosixSignal)25;

    /// <summary>It is never disposed of: .NET handles a signal some time after the write that raised it.</summary>
    private static PosixSignalRegistration? registration;

    /// <summary>Left alone, the system's signal ends the process, and leaves a half-written file behind.</summary>
    public static void SurviveSignal()
    {
        if (!OperatingSystem.IsWindows())
            registration ??= PosixSignalRegistration.Create(Signal, context => context.Cancel = true);
    }

    /// <summary>Writes, and reports the limit as an error of the file. .NET reports it as a wrong argument.</summary>
    public static void Write(Stream stream, ReadOnlySpan<byte> bytes)
    {
        try
        {
            stream.Write(bytes);
        }
        catch (ArgumentOutOfRangeException failure)
        {
            throw new IOException("the file would pass the limit on a file's size (see ulimit -f)", failure);
        }
    }
}
