using Tiger.Backend;

namespace Tiger.Driver;

/// <summary>Assembles the command's files as one program, and runs it: <c>--run FILE.s...</c></summary>
internal sealed class AssemblyJob(SourceMap sources, Options options, Terminal terminal)
{
    private ErrorFormat Format => options.ErrorFormat ?? ErrorFormat.Human;

    /// <returns>The exit status.</returns>
    public static int Run(Options options, Terminal terminal)
    {
        List<SourceFile> files = [];
        foreach (var path in options.Files.DistinctBy(Paths.Real, Paths.Comparer))
        {
            var refusal = InputFile.Read(path, terminal, mayBeEmpty: true).Match(Add, refusal => refusal);
            if (refusal is not null)
                return terminal.Report(refusal);
        }
        return new AssemblyJob(SourceMap.Of(files), options, terminal).Run();

        Refusal? Add(SourceFile file)
        {
            files.Add(file);
            return files.Sum(each => each.Text.Length) > Limits.SourceBytes
                ? new($"the files together are larger than the limit of {Limits.SourceBytes >> 20} MB")
                : null;
        }
    }

    private int Run()
    {
        var diagnostics = new DiagnosticBag();
        var program = AssemblyLoader.Assemble(sources, diagnostics);
        var found = diagnostics.InOrder();
        Report(found);
        return program is null
            ? (int)found[0].Category
            : new Execution(sources.Main, options, terminal).Run(program, ReportOfRun).Status;
    }

    private void Report(IEnumerable<Diagnostic> diagnostics) => terminal.PrintError(DiagnosticRenderer.Render(
        sources.Main,
        diagnostics.Where(each => each.IsError || !options.NoWarnings),
        Format,
        terminal.HasColour));

    private void ReportOfRun(Diagnostic diagnostic)
    {
        if (diagnostic.IsError)
            terminal.PrintError(RunErrorRenderer.Render(sources.Main, diagnostic, Format, terminal.HasColour));
        else
            Report([diagnostic]);
    }
}
