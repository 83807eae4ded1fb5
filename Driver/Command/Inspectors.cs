namespace Tiger.Driver;

/// <summary>Whatever the options have set to watch the program go through the passes.</summary>
internal sealed class Inspectors
{
    public Inspectors(Compilation compilation, Options options, Terminal terminal, OutputFiles files)
    {
        var (settings, source) = (compilation.Settings, compilation.Settings.Source);
        Input = new(terminal.Input);
        if (options.TimePasses)
            Observer += (Times = new()).See;
        if (options.DumpDir is { } folder)
            Observer += new PassDumper(folder, compilation.Steps, files).See;
        if (options.PrintChanged)
            Observer += new ChangePrinter(source, terminal.Print).See;
        if (options.Bisect)
            Observer += (Bisector = new(settings, Input)).See;
        if (options.Explore is not null)
            Observer += (Explorer = new(settings, options.Run ? new(source, Input) : null)).See;
    }

    /// <summary>Null when nothing watches.</summary>
    public Action<Snapshot>? Observer { get; }

    /// <summary>Standard input, for those that run the program more than once.</summary>
    public RecordedInput Input { get; }

    public PassTimes? Times { get; }

    public Bisector? Bisector { get; }

    public Explorer? Explorer { get; }
}
