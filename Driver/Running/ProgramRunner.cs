namespace Tiger.Driver;

/// <summary>Carries out <c>--run</c>.</summary>
internal static class ProgramRunner
{
    /// <returns>The program's exit status.</returns>
    public static int Run(Il program, SourceFile source, Options options, Terminal terminal)
    {
        using var output = new ProgramOutput(terminal);
        return new Host(source, terminal.Input, output, terminal.Errors).Run((IRunnable)program).Status;
    }
}
