using System.Text;
using System.Text.Json.Nodes;
using Tiger.Backend;

namespace Tiger.Playground;

/// <summary>One program that compiled, kept with all its passes for the page to look at and to run.</summary>
/// <param name="input">The input that the explorer repeats a run with.</param>
/// <param name="isExplored">False if the assembly is not that of the passes: see <see cref="SpimFit"/>.</param>
internal sealed class Session(
    SourceFile source, MipsAssembly assembly, Explorer explorer, RecordedInput input, bool isExplored)
{
    /// <summary>A run that is repeated for its counts gets a second or two of the browser's time.</summary>
    private const long CountedSteps = 3_000_000;

    private (Ending Ending, Profile Profile)? lastRun;

    public MipsAssembly Assembly => assembly;

    public Explorer Explorer => explorer;

    /// <returns>The session, unless the program has errors; and what to tell the page.</returns>
    public static (Session? Session, JsonObject Answer) Start(Settings settings)
    {
        var input = new RecordedInput(Stream.Null);

        // A graph is run only when it is looked at, so there is no limit on all the runs together.
        var counter = new RunPage(settings.Source, input, mostSteps: null)
        {
            StepsOfOneRun = CountedSteps,
            StepsOfAllRuns = long.MaxValue,
        };
        var explorer = new Explorer(settings, counter);
        var compilation = new Compilation(settings);
        var ofDetection = settings.Diagnostics.InOrder();
        return (compilation with { Observer = explorer.Keep }).Run().Match(Accept, Reject, Fail);

        (Session?, JsonObject) Accept(Il program)
        {
            var fallback = SpimFit.Smaller(compilation, program);
            var warnings = fallback is var (_, own) ? [.. ofDetection, .. own] : settings.Diagnostics.InOrder();
            var answer = Answer(settings, warnings);
            answer["outline"] = explorer.Outline();
            var assembly = fallback?.Program ?? (MipsAssembly)program;
            return (new(settings.Source, assembly, explorer, input, isExplored: fallback is null), answer);
        }

        (Session?, JsonObject) Reject(Rejection _) => (null, Answer(settings, DialectAdvice.Diagnostics(settings)));

        static (Session?, JsonObject) Fail(CompilerFault fault) =>
            (null, new() { ["refusal"] = $"{fault}. This is a fault of the compiler, not of your program" });
    }

    public JsonObject Run(string typed, Action<string> print)
    {
        input.Replace(Encoding.UTF8.GetBytes(typed));
        using var output = new LiveOutput(print);
        using var errors = new MemoryStream();
        var (ending, profile) = assembly.Measure(new Host(source, input, output, errors));
        lastRun = (ending, profile);
        return new()
        {
            ["status"] = ending.Status,
            ["wasCut"] = ending.OutOfFuel,
            ["errors"] = Encoding.UTF8.GetString(errors.ToArray()),
            ["instructions"] = profile.Instructions,
            ["loads"] = profile.Loads,
            ["stores"] = profile.Stores,
            ["profile"] = ProfileReport.Hottest(profile, source),
        };
    }

    public JsonObject? Count()
    {
        if (isExplored && lastRun is var (ending, profile))
            explorer.SeeRun(ending, profile);
        return explorer.Counts;
    }

    private static JsonObject Answer(Settings settings, ImmutableArray<Diagnostic> diagnostics)
    {
        var shown = diagnostics.GroupBy(each => each.IsError).SelectMany(group => group.Take(Limits.Messages));
        return new()
        {
            ["dialect"] = settings.Dialect.Word(),
            ["problems"] = Pool.Array(shown, diagnostic => Problem(settings.Source, diagnostic)),
        };
    }

    /// <summary>The editor counts in UTF-16, as spans do. A problem in an import is marked at the start.</summary>
    private static JsonObject Problem(SourceFile source, Diagnostic diagnostic)
    {
        var isInEditor = !diagnostic.Span.IsNone && source.Map.FileOf(diagnostic.Span) == source;
        return new()
        {
            ["from"] = isInEditor ? diagnostic.Span.Start : 0,
            ["to"] = isInEditor ? Math.Min(diagnostic.Span.End, source.End) : 0,
            ["severity"] = DiagnosticRenderer.Severity(diagnostic),
            ["message"] = diagnostic.Message,
            ["label"] = diagnostic.Label,
            ["help"] = diagnostic.Help,
            ["printed"] = DiagnosticRenderer.Render(source, [diagnostic]),
        };
    }
}
