using System.Text;
using Tiger.Driver;

namespace Tiger.Tests;

/// <summary>A text in Appel's Tiger, taken through the passes up to some point, with each result checked.</summary>
internal sealed class FrontEnd
{
    private readonly Il? program;

    public FrontEnd(string text, string lastPass = "elaborate", string name = "test.tig")
    {
        var settings = new Settings(Source = new(name, text), new());
        program = new Compilation(settings) { VerifyEach = true }.StopAfter(lastPass).Run()
            .Match<Il?>(result => result, _ => null, fault => throw new InvalidOperationException($"{fault}"));
        Diagnostics = settings.Diagnostics.InOrder();
    }

    public SourceFile Source { get; }

    public ImmutableArray<Diagnostic> Diagnostics { get; }

    public ImmutableArray<Diagnostic> Errors => Diagnostics.RemoveAll(each => !each.IsError);

    public Il Program => program ?? throw new InvalidOperationException(DiagnosticRenderer.Render(Source, Errors));

    /// <summary>Interprets the program. The bytes of its input and output are characters, one for one.</summary>
    public (string Output, string Errors, Ending Ending) Run(string input = "", long fuel = long.MaxValue)
    {
        using MemoryStream output = new(), errors = new();
        var host = new Host(Source, new MemoryStream(Encoding.Latin1.GetBytes(input)), output, errors, fuel);
        var ending = DeepStack.Run(() => host.Run((IRunnable)Program));
        return (Encoding.Latin1.GetString(output.ToArray()), Encoding.UTF8.GetString(errors.ToArray()), ending);
    }
}
