using System.Diagnostics;
using OneOf;

namespace Tiger.Driver;

/// <summary>Takes one source file through a list of passes, holding on to nothing but the latest program.</summary>
internal sealed record Compilation(Settings Settings, ImmutableArray<Step> Steps)
{
    public Compilation(Settings settings)
        : this(settings, PassTable.For(settings))
    {
    }

    /// <summary>Whether each pass's output is checked against the invariants of its language.</summary>
    public bool VerifyEach { get; init; }

    /// <summary>Sees the program after each pass, for as long as it has no errors. It runs on the deep stack.</summary>
    public Action<Snapshot>? Observer { get; init; }

    /// <summary>The same compilation, ending with the step of that name.</summary>
    public Compilation StopAfter(string name) => StopAfter(step => step.Name == name);

    /// <summary>The same compilation, ending with the first step that is wanted.</summary>
    public Compilation StopAfter(Func<Step, bool> isLast) =>
        this with { Steps = Steps[..(Steps.IndexOf(Steps.First(isLast)) + 1)] };

    /// <summary>The same compilation, ending where the dialects meet. By then every error has been found.</summary>
    public Compilation FrontEnd() =>
        StopAfter(step => step.Pass.Output == typeof(Ir.Core.FullCore) || step.Pass.Output == typeof(Ir.Cfg.Quads));

    /// <summary>The same compilation without some optimisations. See <see cref="PassNames.AnswersTo"/>.</summary>
    public Compilation Skip(params IReadOnlyCollection<string> names) =>
        this with { Steps = Steps.RemoveAll(step => step.IsOptional && names.Any(step.AnswersTo)) };

    /// <summary>Runs the passes. Diagnostics go to the bag in <see cref="Settings"/>, so run it only once.</summary>
    public OneOf<Il, Rejection, CompilerFault> Run() => DeepStack.RunFor(Settings.Source, RunSteps);

    /// <summary>Runs the passes, for a caller that needs no reason if they give no program.</summary>
    public Il? RunOrNull() => Run().Match<Il?>(program => program, rejection => null, fault => null);

    private OneOf<Il, Rejection, CompilerFault> RunSteps()
    {
        var diagnostics = Settings.Diagnostics;
        Il program = new SourceText(Settings.Source);
        foreach (var step in Steps)
        {
            if (diagnostics.HasErrors && !step.Pass.RunsDespiteErrors)
                break;
            if (Apply(step, program).TryPickT1(out var fault, out var snapshot))
                return fault;
            program = snapshot.Program;
            if (!diagnostics.HasErrors)
                Observer?.Invoke(snapshot);
        }
        return diagnostics.HasErrors ? new Rejection(diagnostics.InOrder()[0].Category) : program;
    }

    private OneOf<Snapshot, CompilerFault> Apply(Step step, Il input)
    {
        try
        {
            var start = Stopwatch.GetTimestamp();
            var output = step.Pass.Apply(input);
            var elapsed = Stopwatch.GetElapsedTime(start);
            if (VerifyEach && !Settings.Diagnostics.HasErrors && output.Check().FirstOrDefault() is { } violation)
            {
                return new CompilerFault(
                    step.Name,
                    $"broke an invariant of {output.GetType().Name} in '{violation.Function}': {violation.Message}");
            }
            return new Snapshot(step, output, elapsed);
        }
        catch (Exception exception) when (exception is not OutOfMemoryException)
        {
            return CompilerFault.Of(step.Name, exception);
        }
    }
}
