namespace Tiger.Driver;

/// <summary>Passes that lead from source text to <typeparamref name="T"/>. A wrong order does not compile.</summary>
internal sealed class Chain<T>(StepList steps)
    where T : Il
{
    public ImmutableArray<Step> Steps => steps.ToImmutable();

    public Chain<TNext> Then<TNext>(Pass<T, TNext> pass)
        where TNext : Il => new(steps.Add(pass, fromLevel: 0));

    /// <summary>Adds a stage of several passes.</summary>
    public Chain<TNext> Then<TNext>(Func<Chain<T>, Chain<TNext>> stage)
        where TNext : Il => stage(this);

    /// <summary>Adds an optimisation for <c>-O1</c> and <c>-O2</c>.</summary>
    public Chain<T> O1(Pass<T, T> pass) => new(steps.Add(pass, fromLevel: 1));

    /// <summary>Adds an optimisation for <c>-O2</c>.</summary>
    public Chain<T> O2(Pass<T, T> pass) => new(steps.Add(pass, fromLevel: 2));
}

/// <summary>Collects the steps that run at one level of optimisation, and numbers the runs of each pass.</summary>
internal sealed class StepList(int level)
{
    private readonly List<Step> steps = [];
    private readonly Dictionary<string, int> runs = [];

    public ImmutableArray<Step> ToImmutable() => [.. steps];

    public StepList Add(Pass pass, int fromLevel)
    {
        if (level < fromLevel)
            return this;
        var run = runs[pass.Name] = runs.GetValueOrDefault(pass.Name) + 1;
        steps.Add(new(run == 1 ? pass.Name : $"{pass.Name}.{run}", pass, fromLevel > 0) { Level = fromLevel });
        return this;
    }
}
