using System.Diagnostics;
using System.Text;

namespace Tiger.Tests;

/// <summary>Runs assembly on the real SPIM, which executes only about a million instructions a second.</summary>
/// <remarks>TIGER_SIMULATOR may give the command of another simulator: see docs/simulators.md.</remarks>
internal static class SpimProcess
{
    private const string OptionsMark = "{options}";

    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(60);

    private static readonly string[] Other = (Environment.GetEnvironmentVariable("TIGER_SIMULATOR") ?? "")
        .Split(' ', StringSplitOptions.RemoveEmptyEntries);

    private static readonly string? Installed = (Environment.GetEnvironmentVariable("PATH") ?? "")
        .Split(Path.PathSeparator)
        .Select(folder => Path.Combine(folder, OperatingSystem.IsWindows() ? "spim.exe" : "spim"))
        .FirstOrDefault(File.Exists);

    /// <summary>The words that come before the name of the file; none if there is no simulator.</summary>
    private static readonly string[] Command =
        Other.Length > 0 ? Other : Installed is null ? [] : [Installed, OptionsMark, "-file"];

    /// <summary>Options under which any program of the tests fits.</summary>
    public static string[] Roomy { get; } =
        ["-stext", "4000000", "-sdata", "1000000", "-ldata", "100000000", "-lstack", "32000000"];

    public static bool IsInstalled => Command.Length > 0;

    /// <summary>What the program printed, without SPIM's banner, and its status.</summary>
    public static CliResult Run(string assembly, byte[]? input = null, params string[] options)
    {
        if (!IsInstalled)
            throw new InvalidOperationException("`spim` is not on the PATH.");
        using var folder = new TemporaryFolder();
        var arguments = Command[1..].SelectMany(word => word == OptionsMark ? options : [word]);
        var start = new ProcessStartInfo(Command[0], [.. arguments, folder.Write("test.s", assembly)])
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        using var spim = Process.Start(start)!;
        var (output, errors) = (ReadAll(spim.StandardOutput.BaseStream), ReadAll(spim.StandardError.BaseStream));
        _ = Task.Run(() => Feed(spim.StandardInput.BaseStream, input ?? []));
        if (!spim.WaitForExit(Patience))
        {
            spim.Kill();
            throw new TimeoutException($"SPIM did not end within {Patience.TotalSeconds} s.");
        }
        return new(spim.ExitCode, AfterBanner(output.Result), WithoutBlankLine(Encoding.UTF8.GetString(errors.Result)));
    }

    /// <summary>MARS ends every run with an empty line of its own.</summary>
    private static string WithoutBlankLine(string errors) =>
        errors == "\n" || errors.EndsWith("\n\n", StringComparison.Ordinal) ? errors[..^1] : errors;

    private static void Feed(Stream stream, byte[] input)
    {
        try
        {
            using (stream)
                stream.Write(input);
        }
        catch (IOException)
        {
            // The program ended without reading it all.
        }
    }

    private static async Task<byte[]> ReadAll(Stream stream)
    {
        using MemoryStream bytes = new();
        await stream.CopyToAsync(bytes).ConfigureAwait(false);
        return bytes.ToArray();
    }

    /// <summary>The banner ends with the line that names the exception handler's file.</summary>
    private static byte[] AfterBanner(byte[] output)
    {
        var loaded = output.AsSpan().IndexOf("Loaded: "u8);
        return loaded < 0 ? output : output[(Array.IndexOf(output, (byte)'\n', loaded) + 1)..];
    }
}
