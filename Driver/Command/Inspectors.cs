namespace Tiger.Driver;

/// <summary>Whatever the options have set to watch the program go through the passes.</summary>
internal sealed class Inspectors
{
    private readonly PassTimes? times;

    public Inspectors(Compilation compilation, Options options, Terminal terminal, OutputFiles files)
    {
        var (settings, source) = (compilation.Settings, compilation.Settings.Source);
        Input = new(terminal.Input);
        if (options.TimePasses)
        {
            times = new();
            Observer += times.See;
        }
        if (options.DumpDir is { } folder)
            Observer += new PassDumper(folder, compilation.Steps, files).See;
        if (options.PrintChanged)
            Observer += new ChangePrinter(source, terminal.Print).See;
        if (options.Bisect)
        {
            Bisector = new(settings, Input);
            Observer += Bisector.See;
        }
        if (options.Explore is not null)
        {
            Explorer = new(settings, options.Run ? new(source, Input, options.MaxSteps) : null);
            Observer += Explorer.See;
        }
    }

    /// <summary>Null when nothing watches.</summary>
    public Action<Snapshot>? Observer { get; }

    /// <summary>Standard input, for those that run the program more than once.</summary>
    public RecordedInput Input { get; }

    public Bisector? Bisector { get; }

    public Explorer? Explorer { get; }

    public void PrintTimes(Terminal terminal)
    {
        if (times is not null)
            terminal.PrintError(times.ToString());
    }
}
