using System.Text;
using Tiger.Backend;

namespace Tiger.Driver;

/// <summary>
/// The property of every pass in the table: its output keeps its language's invariants, and behaves as the first
/// program that can be run did.
/// </summary>
internal sealed class PassCheck(Sample sample)
{
    /// <summary>How many steps of a later interpreter one step of the first may become.</summary>
    private const long Slowdown = 100;

    /// <summary>The same, when a step may be an allocation and each allocation a collection.</summary>
    private const long StressedSlowdown = 20_000;

    private readonly Settings settings = sample.NewSettings();
    private string stage = "the table";

    public Sample Sample => sample;

    /// <summary>The steps that the program may take. Few for a short one, since shrinking makes many endless.</summary>
    public long Fuel { get; init; } = 25L * sample.Source.Length;

    /// <summary>Changes the list of passes, to put a wrong one in it.</summary>
    public Func<ImmutableArray<Step>, ImmutableArray<Step>> Alter { get; init; } = steps => steps;

    /// <summary>The names of the passes that gave a new program.</summary>
    public HashSet<string> Rewriters { get; } = [];

    /// <summary>What the program does; null when it runs too long, or fails without its checks, to be of use.</summary>
    public Behaviour? Reference { get; private set; }

    /// <summary>The output of the last pass that was checked.</summary>
    public Il? Result { get; private set; }

    public static string? Complaint(Sample sample) => new PassCheck(sample).Run();

    /// <summary>What the first faulty pass does wrong; null when there is none.</summary>
    public string? Run() => Watchdog.Guard(RunSteps, () => stage);

    private string? RunSteps()
    {
        Il input = new SourceText(settings.Source);
        foreach (var step in Alter(PassTable.For(settings)).Where(step => !sample.Skipped.Contains(step.Name)))
        {
            stage = step.Name;
            var output = Result = step.Pass.Apply(input);
            if (output == input && !settings.Diagnostics.HasErrors)
                continue;
            if ((Refusal() ?? BrokenInvariant(output) ?? ChangedMeaning(output as IRunnable)) is { } complaint)
                return $"{step.Name} {complaint}";
            if (output is IRunnable && Reference is null)
                return null;
            Rewriters.Add(step.Pass.Name);
            input = output;
        }
        var breach = sample.Textbook && input is MipsAssembly assembly
            ? ChangedMeaning(new CheckedCalls(assembly))
            : null;
        return breach is null ? null : $"under --check-calls, the compiler {breach}";
    }

    private string? Refusal() => settings.Diagnostics.HasErrors && settings.Diagnostics.InOrder()[0] is var error
        ? $"refuses line {settings.Source.LineOf(error.Span)} of a valid program: {error.Message}"
        : null;

    private static string? BrokenInvariant(Il output) => output.Check().FirstOrDefault() is { } violation
        ? $"breaks an invariant of {output.GetType().Name} in '{violation.Function}': {violation.Message}"
        : null;

    private string? ChangedMeaning(IRunnable? program)
    {
        if (program is null)
            return null;
        stage = $"the interpreter, after {stage},";
        if (Reference is not null)
        {
            var collects = sample.IsStressed && program is MipsLines or CheckedCalls;
            var slowdown = collects ? StressedSlowdown : Slowdown;
            var difference = Observe(program, slowdown * Fuel).DifferenceFrom(Reference);
            return difference is null ? null : $"gives a program that {difference}";
        }
        Reference = sample.Checked
            ? Observe(program, Fuel) is { Ending.OutOfFuel: false, RanOutOfRoom: false } ended ? ended : null
            : WithChecks() is { Errors: "" } safe ? safe : null;
        return null;
    }

    private Behaviour Observe(IRunnable program, long fuel) =>
        Behaviour.Of(program, settings.Source, new MemoryStream(Encoding.Latin1.GetBytes(sample.Input)), fuel);

    /// <summary>Without its checks, a program has a meaning only if none of them would have failed.</summary>
    private Behaviour? WithChecks()
    {
        var check = new PassCheck(sample with { Checked = true }) { Alter = UpToFirstRunnable, Fuel = Fuel };
        check.RunSteps();
        return check.Reference;
    }

    public static ImmutableArray<Step> UpToFirstRunnable(ImmutableArray<Step> steps) =>
        steps[..(steps.TakeWhile(step => !step.CanRun).Count() + 1)];
}
