using Tiger.Backend;

namespace Tiger.Driver;

/// <summary>Runs a program for <c>--run</c>, and prints what the options ask to know of the run.</summary>
internal sealed class Execution(SourceFile source, Options options, Terminal terminal)
{
    /// <returns>Its ending, with the command's exit status; and its profile, if it is assembly.</returns>
    public (Ending Ending, Profile? Profile) Run(Il program, Stream input)
    {
        using var output = new ProgramOutput(terminal);
        var host = new Host(source, input, output, terminal.Errors, options.MaxSteps ?? long.MaxValue);
        if (program is not MipsAssembly assembly)
            return (Announce(DeepStack.Run(() => host.Run((IRunnable)program))), null);

        var (ending, profile) = assembly.Measure(host);
        ending = Announce(ending);
        if (options.Stats)
            terminal.PrintError(ProfileReport.Stats(profile));
        if (options.Profile)
            terminal.PrintError(ProfileReport.Hottest(profile, source));
        return (ending, profile);
    }

    private Ending Announce(Ending ending)
    {
        if (!ending.OutOfFuel)
            return ending;
        terminal.PrintError($"{source.Name}: stopped after {options.MaxSteps} steps, the limit of --max-steps\n");
        return ending with { Status = ExitStatus.OutOfSteps };
    }
}
