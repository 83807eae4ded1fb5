using Tiger.Generators;

namespace Tiger.Driver;

/// <summary>A program, its input, and what the reference interpreter says that it does.</summary>
public sealed class TestProgram
{
    /// <summary>The steps that a generated program may take. The real SPIM then needs well under a second.</summary>
    private const long Fuel = 50_000;

    private readonly Func<IEnumerable<TestProgram>> smaller;

    internal TestProgram(ReferenceRun reference, Func<IEnumerable<TestProgram>> smaller)
    {
        Reference = reference;
        this.smaller = smaller;
    }

    public string Text => Reference.Source.Text;

    public string Input => Reference.Input;

    public Dialect Dialect => Reference.Dialect;

    /// <summary>Those that it uses.</summary>
    public Features Features => Reference.Features;

    /// <summary>What it prints, and how it ends.</summary>
    public RunResult Expected => Reference.Behaviour is { } run
        ? new(run.OutputAsText, run.Errors, run.Ending.Status, OutOfFuel: false)
        : throw new InvalidOperationException("The program is one that does not run to an end.");

    internal ReferenceRun Reference { get; }

    /// <summary>The name of its file, without a folder.</summary>
    internal string FileName => Path.GetFileName(Reference.Source.Name);

    /// <summary>For a user's file, its bytes, which may not be the UTF-8 of its text.</summary>
    internal byte[]? Bytes { get; init; }

    public override string ToString() => Input == "" ? Text : $"{Text}\ninput: {new Text(Input)}";

    /// <summary>Smaller programs, which are as fair as this one, and valid unless it is not.</summary>
    internal IEnumerable<TestProgram> Smaller() => smaller();

    /// <param name="allowed">What the programs that it shrinks to may use.</param>
    internal static TestProgram Of(Sample sample, Features allowed)
    {
        var name = sample.Dialect == Dialect.Quads ? "program.ir" : "program.tig";
        var source = new SourceFile(name, ReadableNames.In(sample.Source));
        var reference = new ReferenceRun(source, sample.Dialect, sample.Input).Run(Fuel, AppelHelpers.Printers);
        return new(reference, () => Samples.Shrink(sample, allowed)
            .Select(each => Of(each, allowed))
            .Where(each => each.CanStandFor(reference, allowed)));
    }

    /// <summary>Whether it is valid, ends, and uses no more than those features.</summary>
    internal bool KeepsWithin(Features allowed) => Reference.Behaviour is not null && allowed.HasFlag(Features);

    /// <summary>Whether it tests what another did: it has the same error, or else it is valid and fair.</summary>
    internal bool CanStandFor(ReferenceRun other, Features allowed) => other switch
    {
        { Error: { } error } => Reference.Error?.Message == error.Message,
        { Behaviour: null } => Reference.Error is null && allowed.HasFlag(Features),
        _ => KeepsWithin(allowed),
    };
}
