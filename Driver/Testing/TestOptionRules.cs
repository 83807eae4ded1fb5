namespace Tiger.Driver;

/// <summary>What makes no sense on a command line that tests a compiler, or generates programs.</summary>
internal static class TestOptionRules
{
    private const int MostSeconds = 86_400;

    private static readonly string[] OfGenerating =
        ["-o", "--dialect", "--quad-format", "--seed", "--with", "--without"];

    private static readonly string[] OfTesting =
    [
        .. OfGenerating, "--count", "--test", "--test-run", "--no-run", "--timeout", "--shrink-time", "--jobs",
        "--json",
    ];

    public static bool ApplyTo(Options options) =>
        options is { Help: false, Version: false }
        && (options.Test is not null || options.Generate is Generated.Program or Generated.Suite);

    public static IEnumerable<string> Problems(Options options, List<OptionRow> given)
    {
        var (mode, usable) = options switch
        {
            { Test: not null } => ("--test", OfTesting),
            { Generate: Generated.Suite } => ("--generate=suite", [.. OfGenerating, "--generate", "--count"]),
            _ => ("--generate=program", [.. OfGenerating, "--generate"]),
        };
        if (given.Select(row => row.Name).Except(usable).FirstOrDefault() is { } stray)
            yield return $"{stray} cannot be used with {mode}";
        if (options.Test is { } command && !command.Contains(ShellWords.Placeholder, StringComparison.Ordinal))
            yield return "the command of --test needs {} where the source goes, as in --test='./tigerc {}'";
        if (options.Test is null && options.Files.Any())
            yield return $"{mode} takes no source file";
        if (options.Files.Any() && (options.Count is not null || options.Seed is not null))
            yield return "--count and --seed are for random programs, and cannot be used with files";
        if (options.Files.Contains("-"))
            yield return "--test takes files and folders, and not standard input";
        if (options is { Generate: Generated.Suite, Output: null or "-" } or { Test: not null, Output: "-" })
            yield return $"{mode} needs -o to name a folder";
        if (options is { QuadFormat: not null, Dialect: not Dialect.Quads })
            yield return $"with {mode}, --quad-format needs --dialect=quads";
        if (options is { Count: 0 } or { Jobs: 0 } or { Timeout: 0 })
            yield return "--count, --jobs and --timeout must be at least 1";
        if (options is { Timeout: > MostSeconds } or { ShrinkTime: > MostSeconds })
            yield return $"--timeout and --shrink-time can be at most {MostSeconds}";
    }
}
