namespace Tiger.Ir;

/// <summary>Passes that lead from source text to <typeparamref name="T"/>. A wrong order does not compile.</summary>
internal sealed class Chain<T>(StepList steps)
    where T : Il
{
    public ImmutableArray<Step> Steps => steps.ToImmutable();

    public Chain<TNext> Then<TNext>(Pass<T, TNext> pass)
        where TNext : Il => With<TNext>(pass, fromLevel: 0);

    /// <summary>Adds a stage of several passes.</summary>
    public Chain<TNext> Then<TNext>(Func<Chain<T>, Chain<TNext>> stage)
        where TNext : Il => stage(this);

    /// <summary>Adds an optimisation for <c>-O1</c> and <c>-O2</c>.</summary>
    public Chain<T> O1(Pass<T, T> pass) => With<T>(pass, fromLevel: 1);

    /// <summary>Adds an optimisation for <c>-O2</c>.</summary>
    public Chain<T> O2(Pass<T, T> pass) => With<T>(pass, fromLevel: 2);

    /// <summary>Runs the passes on a source of our own, in which an error is a fault of the compiler.</summary>
    /// <param name="diagnostics">The bag that the passes were made with.</param>
    public T RunOnOwnSource(SourceFile source, DiagnosticBag diagnostics)
    {
        Il program = new SourceText(source);
        foreach (var step in Steps)
        {
            program = step.Pass.Apply(program);
            if (diagnostics.HasErrors)
            {
                var error = diagnostics.InOrder().First(each => each.IsError);
                throw new InvalidOperationException($"{source.Name}:{source.LineOf(error.Span)}: {error.Message}");
            }
        }
        return (T)program;
    }

    private Chain<TNext> With<TNext>(Pass pass, int fromLevel)
        where TNext : Il
    {
        steps.Add(pass, fromLevel);
        return new(steps);
    }
}

internal static class Chains
{
    /// <summary>A chain with no passes yet, which will keep the optimisations of this level and below.</summary>
    public static Chain<SourceText> Start(int level) => new(new StepList(level));
}

/// <summary>Collects the steps that run at one level of optimisation, and numbers the runs of each pass.</summary>
internal sealed class StepList(int level)
{
    private readonly List<Step> steps = [];
    private readonly Dictionary<string, int> runs = [];

    public ImmutableArray<Step> ToImmutable() => [.. steps];

    public void Add(Pass pass, int fromLevel)
    {
        if (level < fromLevel)
            return;
        var run = runs.GetValueOrDefault(pass.Name) + 1;
        runs[pass.Name] = run;
        var name = run == 1 ? pass.Name : $"{pass.Name}.{run}";
        pass.Level = fromLevel;
        steps.Add(new(name, pass, IsOptional: fromLevel > 0));
    }
}
