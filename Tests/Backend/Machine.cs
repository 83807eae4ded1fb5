using System.Text;
using Tiger.Backend;
using Tiger.Driver;

namespace Tiger.Tests;

/// <summary>Compiles a text with every checker on, and runs it on the simulator.</summary>
internal sealed record Machine(string Source)
{
    /// <summary>Declares <c>read()</c>, whose result no optimiser can foresee: the next byte's digit.</summary>
    public const string Read = """function read(): int = ord(getchar()) - ord("0")""";

    public int Level { get; init; } = 2;

    public Allocator Allocator { get; init; } = Allocator.Global;

    public Dialect Dialect { get; init; } = Dialect.Appel;

    public bool Checked { get; init; } = true;

    public CollectorMode Collector { get; init; }

    public bool Verified { get; init; } = true;

    public string FileName { get; init; } = "test.tig";

    public string Input { get; init; } = "";

    public string[] Skipped { get; init; } = [];

    public DiagnosticBag Diagnostics { get; init; } = new();

    public Settings Settings =>
        new(SourceOf(FileName, Source), Diagnostics, Dialect, Level, Checked, Allocator)
        {
            GarbageCollection = Collector,
        };

    public static Machine Of(Fixture fixture)
    {
        var source = SourceOf(fixture.Name, File.ReadAllText(fixture.Source));
        return new(source.Text)
        {
            FileName = fixture.Name,
            Dialect = DialectDetection.Detect(new(source, new(), Dialect.Appel)).Dialect,
            Input = Encoding.Latin1.GetString(fixture.Input),
            Verified = false,
        };
    }

    /// <summary>Its imports come from <c>fixtures/</c>.</summary>
    private static SourceFile SourceOf(string name, string text) => new(name, text, prelude: null, path =>
        new SourceFile(path, File.ReadAllText(Repository.PathOf($"fixtures/{path}"))));

    public static string Lines(int count, Func<int, string> line, string separator = "\n") =>
        string.Join(separator, Enumerable.Range(0, count).Select(line));

    /// <summary>The last program that is in the given language.</summary>
    public T After<T>()
        where T : Il
    {
        var compilation = new Compilation(Settings).Skip(Skipped);
        var last = compilation.Steps.Last(step => step.Pass.Output == typeof(T));
        return (compilation.StopAfter(last.Name) with { VerifyEach = Verified }).Run().Match(
            program => (T)program,
            _ => throw new AssertionException(Diagnostics.InOrder()[0].Message),
            fault => throw new AssertionException($"{fault}"));
    }

    public MipsAssembly Assemble() => After<MipsAssembly>();

    public CliResult Run() => Run(Assemble());

    public CliResult Run(IRunnable program)
    {
        using MemoryStream output = new(), errors = new();
        var ending = HostFor(output, errors).Run(program);
        return new(ending.Status, output.ToArray(), Encoding.UTF8.GetString(errors.ToArray()));
    }

    /// <summary>Runs it on the simulator, made to behave as the given platform does.</summary>
    public CliResult RunOn(SpimPlatform platform) => Run(Assemble(), platform);

    public CliResult Run(MipsAssembly assembly, SpimPlatform platform) => Run(new Simulation(assembly, platform));

    public Profile Profile() => Assemble().Measure(HostFor(Stream.Null, Stream.Null)).Profile;

    /// <summary>Runs it on the real SPIM, with the options it asks for. The simulator must do the same.</summary>
    public CliResult OnSpim()
    {
        Spim.Require();
        var assembly = Assemble();
        var real = Spim.Run(assembly.ToString(), Encoding.Latin1.GetBytes(Input), [.. assembly.SpimOptions]);
        var simulated = Run(assembly);
        Assert.That((simulated.Status, simulated.Errors), Is.EqualTo((real.Status, real.Errors)));
        Assert.That(simulated.OutputBytes, Is.EqualTo(real.OutputBytes), "the simulator differs");
        return real;
    }

    private Host HostFor(Stream output, Stream errors) =>
        new(new(FileName, Source), new MemoryStream(Encoding.Latin1.GetBytes(Input)), output, errors, 1_000_000_000);

    private sealed class Simulation(MipsAssembly assembly, SpimPlatform platform) : IRunnable
    {
        public void Run(Host host) => new Simulator(Linker.Link(assembly.Program), host, platform).Run();
    }
}
