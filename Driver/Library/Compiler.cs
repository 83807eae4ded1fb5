using System.Text;
using OneOf;
using Tiger.Ir.Cfg;
using Tiger.Syntax;

namespace Tiger.Driver;

/// <summary>The compiler, for use from C#. It is immutable, so one may serve many threads.</summary>
public sealed partial record Compiler
{
    private ImmutableList<(string Name, string After, Func<Function, Function> Rewrite)> Inserted { get; init; } = [];

    /// <summary>The language of the source. It is detected when this is null.</summary>
    public Dialect? Dialect { get; init; }

    /// <summary>0, 1 or 2, as in <c>-O2</c>.</summary>
    public int Level
    {
        get;
        init => field = value is >= 0 and <= 2 ? value : throw new ArgumentOutOfRangeException(nameof(Level));
    } = 2;

    /// <summary>Whether indexes, nil and divisors are checked.</summary>
    public bool Checked { get; init; } = true;

    public Allocator Allocator { get; init; } = Allocator.Global;

    /// <summary>Whether the program gets a garbage collector, and how often that runs.</summary>
    public CollectorMode GarbageCollection { get; init; }

    /// <summary>Whether to use static links, frame pointers and o32, as <c>--textbook</c> does.</summary>
    public bool Textbook { get; init; }

    /// <summary>The last pass to run, by any name that <c>--stop-after</c> takes, or null for all.</summary>
    public string? StopAfter { get; init; }

    /// <summary>Whether each pass's output is checked against the invariants of its language.</summary>
    public bool VerifyEach { get; init; }

    /// <summary>Declarations to put in scope around the program, as <c>--prelude</c> does.</summary>
    /// <remarks>Messages call them <c>prelude.tih</c>.</remarks>
    public string? Prelude { get; init; }

    /// <summary>Gives the text of a file that EPITA's <c>import</c> names, or null if there is no such file.</summary>
    /// <remarks>The path starts from the importing file's folder. Without this, every import is an error.</remarks>
    public Func<string, string?>? ReadImport { get; init; }

    /// <summary>This compiler with one more pass, which rewrites each function's control-flow graph.</summary>
    /// <param name="name">What <see cref="StopAfter"/> and the reports of faults call it.</param>
    /// <param name="after">A pass whose output is a control-flow graph, such as <c>build-cfg</c>.</param>
    /// <param name="rewrite">Gives a function that does the same as the one it is given.</param>
    public Compiler WithPass(string name, string after, Func<Function, Function> rewrite) =>
        this with { Inserted = Inserted.Add((name, after, rewrite)) };

    /// <param name="text">The program.</param>
    /// <param name="name">The file name for messages. One that ends in <c>.ir</c> means quads.</param>
    /// <exception cref="ArgumentException">The compiler names a pass that is not there, or gives no graph.</exception>
    public OneOf<CompiledProgram, CompileFailure> Compile(string text, string name = "program.tig") =>
        Finish(Plan(text, name));

    /// <summary>Tests the property of every pass: its output passes its checker, and behaves as before.</summary>
    /// <param name="text">A program that ends.</param>
    /// <param name="input">What it reads.</param>
    /// <param name="fuel">The steps after which a run is taken to be endless.</param>
    /// <returns>Null if the property holds; otherwise what went wrong, and in which pass.</returns>
    /// <exception cref="ArgumentException">As for <see cref="Compile"/>.</exception>
    public CompileFailure? FindFault(string text, string input = "", long fuel = 10_000_000) => DeepStack.Run(() =>
    {
        var compilation = Plan(text, "program.tig");
        var bisector = new Bisector(compilation.Settings, new(new MemoryStream(Encoding.UTF8.GetBytes(input))), fuel);
        var outcome = Finish(compilation with { VerifyEach = true, Observer = bisector.See });

        // A wrong program may trip up a later pass, so a change of behaviour is the better clue.
        var failure = outcome.Match<CompileFailure?>(program => null, found => found);
        return bisector.Verdict().Match(
            agreement => failure,
            CompileFailure.Of,
            refusal => failure ?? new(ExitStatus.Refused, refusal.Message));
    });

    private Compilation Plan(string text, string name)
    {
        var source = new SourceFile(
            name,
            SourceDecoder.WithPlainLineEnds(text),
            Prelude is null ? null : new("prelude.tih", SourceDecoder.WithPlainLineEnds(Prelude)),
            ReadImport is null ? null : Import);
        var given = new Settings(source, new DiagnosticBag(), Level: Level, Checked: Checked, Allocator: Allocator)
        {
            GarbageCollection = GarbageCollection,
            Textbook = Textbook,
        };
        var settings = Dialect is { } dialect ? given with { Dialect = dialect } : DialectDetection.Detect(given);
        return new(settings, Altered(PassTable.For(settings))) { VerifyEach = VerifyEach };
    }

    /// <summary>The steps with the inserted passes among them, up to the last that is to run.</summary>
    private ImmutableArray<Step> Altered(ImmutableArray<Step> steps)
    {
        foreach (var (passName, after, rewrite) in Inserted)
        {
            var place = IndexOf(steps, after);
            var pass = new InsertedPass(passName, steps[place], rewrite);
            steps = steps.Insert(place + 1, new(passName, pass, IsOptional: true));
        }
        return StopAfter is null ? steps : steps[..(IndexOf(steps, StopAfter) + 1)];
    }

    private OneOf<SourceFile, Refusal> Import(string path) => ReadImport!(path) is { } text
        ? new SourceFile(path, SourceDecoder.WithPlainLineEnds(text))
        : new Refusal($"cannot read '{path}': no such file");

    private static int IndexOf(ImmutableArray<Step> steps, string name) => steps.IndexOf(
        steps.FirstOrDefault(step => step.AnswersTo(name))
        ?? throw new ArgumentException($"There is no pass '{name}'."));

    private OneOf<CompiledProgram, CompileFailure> Finish(Compilation compilation)
    {
        if (compilation.Settings.WhyPreludeIsRefused() is { } refusal)
            return new CompileFailure(ExitStatus.Refused, refusal.Message);
        var source = compilation.Settings.Source;
        var outcome = compilation.Run();
        var messages = DiagnosticRenderer.Render(source, DialectAdvice.Diagnostics(compilation.Settings));
        return outcome.Match<OneOf<CompiledProgram, CompileFailure>>(
            program => Inserted.IsEmpty && SpimFit.Smaller(compilation, program) is var (smaller, warnings)
                ? new CompiledProgram(smaller, source, DiagnosticRenderer.Render(source, warnings))
                : new CompiledProgram(program, source, messages),
            rejection => new CompileFailure((int)rejection.Category, messages),
            fault => CompileFailure.Of(fault));
    }
}
