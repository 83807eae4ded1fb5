using Tiger.Backend;

namespace Tiger.Driver;

/// <summary>Does what the options ask with one source file. Each method gives the exit status.</summary>
internal sealed class FileJob(string path, Settings settings, Options options, Terminal terminal, OutputFiles files)
{
    private bool IsDrawn => options.Format == ListingFormat.Dot;

    public static int Run(string path, SourceFile? prelude, Options options, Terminal terminal, OutputFiles files)
    {
        var mayBeEmpty = options.Dialect == Dialect.Epita;
        return InputFile.Read(path, terminal, mayBeEmpty).Match(Start, terminal.Report);

        int Start(SourceFile file)
        {
            var imports = new ImportReader(files.Sources);
            var source = new SourceFile(file.Name, file.Text, prelude, imports.Read);
            if (path != "-")
                imports.Remember(path, source);
            return DeepStack.RunFor(
                source, () => new FileJob(path, SettingsFor(source, options), options, terminal, files).Run());
        }
    }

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
        return options.Dialect is null ? DialectDetection.Detect(settings) : settings;
    }

    private int Run()
    {
        if (settings.WhyPreludeIsRefused() is { } refusal)
            return terminal.Report(refusal);
        if (options.ListPasses)
            return Write(PassCatalogue.List(PassTable.For(settings)));
        if (options.Emit is { } report)
            return Emit(report);
        return Planner.Plan(settings, options).Match(Compile, terminal.Report);
    }

    private int Emit(Report report)
    {
        return Reports.Emit(report, settings, new(IsDrawn, options.QuadFormat, MustParse: options.Course)).Match(
            text => ReportAfter(Write(text)),
            rejection => ReportAfter((int)rejection.Category),
            terminal.Report,
            terminal.Report);

        int ReportAfter(int status)
        {
            Report(DialectAdvice.Diagnostics(settings), report);
            return status;
        }
    }

    private int Compile(Compilation compilation)
    {
        var inspectors = new Inspectors(compilation, options, terminal, files);
        var ofDetection = settings.Diagnostics.InOrder();
        return (compilation with { Observer = inspectors.Observer }).Run().Match(Accept, Reject, Fail);

        int Accept(Il program)
        {
            // Whoever looks at the passes wants to see what these passes made, whether it fits or not.
            var isInspected = inspectors.Observer is not null || options.StopAfter is not null;
            var fallback = isInspected ? null : SpimFit.Smaller(compilation, program);
            Report(fallback is var (_, warnings) ? [.. ofDetection, .. warnings] : settings.Diagnostics.InOrder());
            inspectors.PrintTimes(terminal);
            return Deliver(fallback?.Program ?? program, inspectors);
        }

        int Reject(Rejection rejection)
        {
            Report(DialectAdvice.Diagnostics(settings));
            inspectors.PrintTimes(terminal);
            return (int)rejection.Category;
        }

        int Fail(CompilerFault fault)
        {
            inspectors.PrintTimes(terminal);
            return terminal.Report(fault);
        }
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

    private (Ending Ending, Profile? Profile) Execute(Il program, Stream input) =>
        new Execution(settings.Source, options, terminal).Run(program, input);

    private void Report(IReadOnlyCollection<Diagnostic> diagnostics, Report? report = null)
    {
        if (options.Course)
            terminal.Print(CourseMessages.Verdict(diagnostics, report));
        var wanted = diagnostics.Where(each => each.IsError || !options.NoWarnings).ToList();
        if (wanted.Count == 0)
            return;
        var format = options.ErrorFormat ?? ErrorFormat.Human;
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
