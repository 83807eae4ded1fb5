using System.Text;
using Tiger.Generators;
using Tiger.Ir.QuadFiles;

namespace Tiger.Driver;

/// <summary>What our front end and the reference interpreter make of a program and its input.</summary>
/// <param name="Input">Each character is one byte.</param>
internal sealed record ReferenceRun(SourceFile Source, Dialect Dialect, string Input)
{
    /// <summary>The first error, if the program must be refused.</summary>
    public Diagnostic? Error { get; private init; }

    public int ErrorLine => Source.Map.FileOf(Error!.Span).LineOf(Error.Span);

    /// <summary>Null if the program is refused, or does not end within its fuel and the interpreter's memory.</summary>
    public Behaviour? Behaviour { get; private init; }

    /// <summary>Whether it ends in a run-time error.</summary>
    public bool Fails => Features.HasFlag(Features.RunTimeErrors);

    public long Steps { get; private init; }

    public Features Features { get; private init; }

    /// <summary>For a valid quad file, its format.</summary>
    public QuadFormat? QuadFormat { get; private init; }

    /// <param name="ignored">As for <see cref="Census.OfText"/>.</param>
    public ReferenceRun Run(long fuel, ImmutableArray<string> ignored) => DeepStack.Run(() =>
    {
        var settings = new Settings(Source, new DiagnosticBag(), Dialect);
        Il? typed = null;
        var compilation = new Compilation(settings)
        {
            Observer = snapshot => typed ??= snapshot.Step.CanRun ? snapshot.Program : null,
        };
        return compilation.FrontEnd().Run().Match(
            _ => Interpret(typed!, fuel, ignored),
            _ => this with
            {
                Error = settings.Diagnostics.InOrder().First(each => each.IsError),
                Features = Features.Refusals,
            },
            fault => throw new InvalidOperationException($"{fault}", fault.Cause));
    });

    private ReferenceRun Interpret(Il typed, long fuel, ImmutableArray<string> ignored)
    {
        var watched = new Watched((IRunnable)typed);
        var behaviour = Behaviour.Of(watched, Source, new MemoryStream(Encoding.Latin1.GetBytes(Input)), fuel);
        var ends = behaviour is { Ending.OutOfFuel: false, RanOutOfRoom: false };
        var fails = ends && behaviour is { Ending.Status: Faults.ExitStatus, Errors: not "" };
        return this with
        {
            Behaviour = ends ? behaviour : null,
            QuadFormat = (typed as QuadFileFamily)?.File.Format,
            Steps = fuel - watched.Host!.Fuel,
            Features = Census.OfText(typed, ignored, fails) | Census.OfRun(watched.Host.Reliances, fails),
        };
    }

    /// <summary>Keeps the host in which a program has run.</summary>
    private sealed class Watched(IRunnable program) : IRunnable
    {
        public Host? Host { get; private set; }

        public void Run(Host host)
        {
            Host = host;
            program.Run(host);
        }
    }
}
