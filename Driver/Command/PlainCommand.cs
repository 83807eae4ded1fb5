namespace Tiger.Driver;

/// <summary>Recognises the commonest command lines outright: one file, a level, and one thing to do.</summary>
/// <remarks>The reflection in <see cref="OptionParser"/> takes a sixth of a small program's compile.</remarks>
internal static class PlainCommand
{
    /// <returns>What the parser would give; null for a command line that needs it.</returns>
    public static Options? Read(string[] arguments) => Read(arguments, new());

    private static Options? Read(ReadOnlySpan<string> arguments, Options read)
    {
        var hasAction = read.Run || read.Check || read.Output is not null;
        return arguments switch
        {
            [] => read.Files.Any() ? read : null,
            ["-O0" or "-O1" or "-O2", .. var rest] when read.Level is null =>
                Read(rest, read with { Level = arguments[0][2..] }),
            ["--run", .. var rest] when !hasAction => Read(rest, read with { Run = true }),
            ["--check", .. var rest] when !hasAction => Read(rest, read with { Check = true }),
            ["-o", ("-" or [not '-', ..]) and var path, .. var rest] when !hasAction =>
                Read(rest, read with { Output = path }),
            [[not '-', ..] file, .. var rest] when !read.Files.Any() => Read(rest, read with { Files = [file] }),
            _ => null,
        };
    }
}
