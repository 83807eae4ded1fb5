using Tiger.Backend;
using Tiger.Ir.QuadFiles;
using Tiger.Syntax;

namespace Tiger.Driver;

/// <summary>Does what the options ask with one source file. Each method gives the exit status.</summary>
internal sealed class FileJob(string path, Settings settings, Options options, Terminal terminal, OutputFiles files)
{
    private bool IsDrawn => options.Format == "dot";

    public static int Run(string path, Options options, Terminal terminal, OutputFiles files) =>
        InputFile.Read(path, terminal).Match(
            source => new FileJob(path, SettingsFor(source, options), options, terminal, files).Run(), terminal.Report);

    /// <summary>Where the compiled program goes: nowhere, if the options ask for something else.</summary>
    public static string? OutputPath(string path, Options options) => options switch
    {
        { Output: { } chosen } => chosen,
        { Check: true } or { Run: true } or { Bisect: true } or { Explore: not null } => null,
        { StopAfter: not null } or { Emit: not null } or { ListPasses: true } => "-",
        _ => path == "-" ? "-" : Path.ChangeExtension(path, ".s"),
    };

    private static Settings SettingsFor(SourceFile source, Options options)
    {
        var settings = Planner.Configure(new(source, new DiagnosticBag()), options);
        return options.Dialect is null
            ? settings with { Dialect = DialectDetection.Detect(source, settings.Diagnostics) }
            : settings;
    }

    private int Run()
    {
        if (options.ListPasses)
            return Write(PassCatalogue.List(PassTable.For(settings)));
        if (Words.Parse<Report>(options.Emit) is { } report)
            return Emit(report);
        return Planner.Plan(settings, options).Match(Compile, terminal.Report);
    }

    private int Emit(Report report)
    {
        var format = options.QuadFormat == "2020" ? QuadFormat.Of2020 : QuadFormat.Of2019;
        var outcome = Reports.Emit(report, settings, new(IsDrawn, format, MustParse: options.Course));
        var status = outcome.Match(Write, rejection => (int)rejection.Category, terminal.Report, terminal.Report);
        if (outcome.Value is string or Rejection)
            Report(settings.Diagnostics.InOrder(), report);
        return status;
    }

    private int Compile(Compilation compilation)
    {
        var inspectors = new Inspectors(compilation, options, terminal, files);
        var ofDetection = settings.Diagnostics.InOrder();
        var outcome = (compilation with { Observer = inspectors.Observer }).Run();
        var diagnostics = settings.Diagnostics.InOrder();

        // Whoever looks at the passes wants to see what these passes made, whether it fits or not.
        if (inspectors.Observer is null && options.StopAfter is null
            && SpimFit.Smaller(compilation, outcome.Value) is var (smaller, warnings))
        {
            (outcome, diagnostics) = (smaller, [.. ofDetection, .. warnings]);
        }
        if (outcome.Value is not CompilerFault)
            Report(diagnostics);
        if (inspectors.Times is { } times)
            terminal.PrintError(times.ToString());
        return outcome.Match(
            program => Deliver(program, inspectors), rejection => (int)rejection.Category, terminal.Report);
    }

    private int Deliver(Il program, Inspectors inspectors)
    {
        if (inspectors.Bisector is { } bisector)
            return bisector.Verdict().Match(Print, terminal.Report, terminal.Report);
        if (inspectors.Explorer is { } explorer)
            return Explore(program, explorer, inspectors.Input);
        if (IsDrawn)
        {
            return program.Draw().ToList() is [_, ..] drawings
                ? Write(Dot.Of(drawings))
                : terminal.Report(new Refusal($"after '{options.StopAfter}' there is no tree or graph to draw"));
        }
        if (OutputPath(path, options) is not null)
            Write(program.ToString());
        return options.Run ? Execute(program, terminal.Input).Ending.Status : ExitStatus.Done;
    }

    private int Explore(Il program, Explorer explorer, RecordedInput input)
    {
        var status = ExitStatus.Done;
        if (options.Run)
        {
            var (ending, profile) = Execute(program, input);
            explorer.SeeRun(ending, profile!);
            status = ending.Status;
        }
        files.Write(options.Explore!, explorer.Page());
        return status;
    }

    private (Ending Ending, Profile? Profile) Execute(Il program, Stream input)
    {
        using var output = new ProgramOutput(terminal);
        var host = new Host(settings.Source, input, output, terminal.Errors);
        if (program is not MipsAssembly assembly)
            return (host.Run((IRunnable)program), null);
        var (ending, profile) = assembly.Measure(host);
        if (options.Stats)
            terminal.PrintError(ProfileReport.Stats(profile));
        if (options.Profile)
            terminal.PrintError(ProfileReport.Hottest(profile, settings.Source));
        return (ending, profile);
    }

    private void Report(IReadOnlyCollection<Diagnostic> diagnostics, Report? report = null)
    {
        if (options.Course)
            terminal.Print(CourseMessages.Verdict(diagnostics, report));
        var wanted = diagnostics.Where(each => each.IsError || !options.NoWarnings).ToList();
        if (wanted.Count == 0)
            return;
        var format = Words.Parse<ErrorFormat>(options.ErrorFormat) ?? ErrorFormat.Human;
        terminal.PrintError(options.Course
            ? CourseMessages.Render(settings, wanted)
            : DiagnosticRenderer.Render(settings.Source, wanted, format, terminal.HasColour));
    }

    private int Write(string text)
    {
        files.Write(OutputPath(path, options)!, text);
        return ExitStatus.Done;
    }

    private int Print(string text)
    {
        terminal.Print(text);
        return ExitStatus.Done;
    }
}
