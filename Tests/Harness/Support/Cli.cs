using System.Text;
using Tiger.Driver;

namespace Tiger.Tests;

/// <summary>What a run of the command printed, and its exit status.</summary>
internal sealed record CliResult(int Status, byte[] OutputBytes, string Errors)
{
    public string Output => Encoding.UTF8.GetString(OutputBytes);
}

/// <summary>Runs the <c>tiger</c> command in this process.</summary>
internal static class Cli
{
    public static CliResult Run(params string[] arguments) => RunWithInput([], arguments);

    public static CliResult RunWithInput(byte[] input, params string[] arguments)
    {
        using MemoryStream output = new(), errors = new();
        var status = TigerCommand.Run(arguments, new Terminal(new MemoryStream(input), output, errors));
        return new(status, output.ToArray(), Encoding.UTF8.GetString(errors.ToArray()));
    }

    /// <summary>Runs the command on a text, which messages call <c>test.tig</c>.</summary>
    public static CliResult RunSource(string source, params string[] options) =>
        RunSourceWithInput(source, "", options);

    public static CliResult RunSourceWithInput(string source, string input, params string[] options)
    {
        using var folder = new TemporaryFolder();
        var result = RunWithInput(Encoding.UTF8.GetBytes(input), [.. options, folder.Write("test.tig", source)]);
        return result with { Errors = result.Errors.Replace(folder.Root + Path.DirectorySeparatorChar, "") };
    }
}
