namespace Tiger.Driver;

/// <summary>Recognises the commonest command lines outright.</summary>
/// <remarks>The reflection in <see cref="OptionParser"/> takes a sixth of a small program's compile.</remarks>
internal static class PlainCommand
{
    /// <returns>What the parser would give; null for a command line that needs it.</returns>
    public static Options? Read(string[] arguments) => arguments switch
    {
        [var file] when IsPath(file) => new() { Files = [file] },
        ["--run", var file] when IsPath(file) => new() { Files = [file], Run = true },
        ["--check", var file] when IsPath(file) => new() { Files = [file], Check = true },
        [var file, "-o", var output] when IsPath(file) && IsPath(output) => new() { Files = [file], Output = output },
        ["-o", var output, var file] when IsPath(output) => Read([file, "-o", output]),
        [("-O0" or "-O1" or "-O2") and var level, .. var rest] when Read(rest) is { Level: null } options =>
            options with { Level = level[2..] },
        _ => null,
    };

    private static bool IsPath(string argument) => argument is [not '-', ..];
}
