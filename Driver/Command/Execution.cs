using Tiger.Backend;

namespace Tiger.Driver;

/// <summary>Runs a program for <c>--run</c>, and prints what the options ask to know of the run.</summary>
internal sealed class Execution(SourceFile source, Options options, Terminal terminal)
{
    /// <returns>Its ending, with the command's exit status; and its profile, if it is assembly.</returns>
    public (Ending Ending, Profile? Profile) Run(Il program, Stream input)
    {
        using var output = new ProgramOutput(terminal);
        var host = NewHost(input, output);
        if (program is not MipsAssembly assembly)
            return (Announce(DeepStack.Run(() => host.Run((IRunnable)program))), null);

        var (ending, profile) = assembly.Measure(host);
        return (Announce(ending, profile), profile);
    }

    /// <param name="report">Hears of each warning, and of the error that stops the program.</param>
    public Ending Run(AssembledProgram program, Action<Diagnostic> report)
    {
        using var output = new ProgramOutput(terminal);
        var host = NewHost(terminal.Input, output);
        var run = new AssemblyRun(program, host, options.CheckCalls, report);
        return Announce(host.Run(run), run);
    }

    private Host NewHost(Stream input, Stream output) =>
        new(source, input, output, terminal.Errors, options.MaxSteps ?? long.MaxValue);

    private Ending Announce(Ending ending, IProfile profile)
    {
        ending = Announce(ending);
        if (options.Stats)
            terminal.PrintError(ProfileReport.Stats(profile));
        if (options.Profile)
            terminal.PrintError(ProfileReport.Hottest(profile, source));
        return ending;
    }

    private Ending Announce(Ending ending)
    {
        if (!ending.OutOfFuel)
            return ending;
        terminal.PrintError($"{source.Name}: stopped after {options.MaxSteps} steps, the limit of --max-steps\n");
        return ending with { Status = ExitStatus.OutOfSteps };
    }
}
