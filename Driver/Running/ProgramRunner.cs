using Tiger.Backend;

namespace Tiger.Driver;

/// <summary>Carries out <c>--run</c>.</summary>
internal static class ProgramRunner
{
    /// <returns>How the run ended and, if the program was a finished one, what it executed.</returns>
    public static (Ending Ending, Profile? Profile) Run(Il program, SourceFile source, Options options, Terminal terminal)
    {
        using var output = new ProgramOutput(terminal);
        var host = new Host(source, terminal.Input, output, terminal.Errors);
        if (program is not MipsAssembly assembly)
            return (host.Run((IRunnable)program), null);
        var (ending, profile) = assembly.Measure(host);
        if (options.Stats)
            terminal.PrintError(ProfileReport.Stats(profile));
        if (options.Profile)
            terminal.PrintError(ProfileReport.Hottest(profile, source));
        return (ending, profile);
    }
}
