namespace Tiger.Driver;

/// <summary>The <c>tiger</c> command.</summary>
internal static class TigerCommand
{
    /// <returns>The exit status.</returns>
    public static int Run(string[] arguments, Terminal terminal) => Failures.Guard(terminal, () =>
        OptionParser.Parse(arguments).Match(options => Run(options, terminal), terminal.Report));

    private static int Run(Options options, Terminal terminal)
    {
        if (About(options) is { } text)
        {
            terminal.Print(text);
            return ExitStatus.Done;
        }
        if (options.Generate == Generated.Program)
            return GenerateCommand.Program(options, terminal);
        if (options.Generate == Generated.Suite)
            return GenerateCommand.Suite(options, terminal);
        if (options.Test is not null)
            return TestCommand.Run(options, terminal);
        if (options.RunsAssembly)
            return AssemblyJob.Run(options, terminal);
        return options.Files.Any()
            ? Batch.Run(options, terminal)
            : terminal.Report(new Refusal("no source file is given; see tiger --help"));
    }

    /// <summary>The answer to an option that asks about the compiler, and needs no source.</summary>
    private static string? About(Options options) => options switch
    {
        { Help: true } => Help.Text(),
        { Version: true } => $"tiger {Usage.Version}\n",
        { Generate: Generated.Man } => ManPage.Text(),
        { Generate: Generated.Bash } => BashCompletion.Text(),
        { ListPasses: true } when !options.Files.Any() =>
            PassCatalogue.List(PassTable.For(Planner.Configure(PassCatalogue.Blank, options))),
        _ => null,
    };
}
