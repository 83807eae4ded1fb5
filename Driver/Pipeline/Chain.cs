namespace Tiger.Driver;

/// <summary>A row of the pass table.</summary>
/// <param name="Name">The pass's name, with <c>.2</c> or <c>.3</c> after it when it runs again.</param>
/// <param name="IsOptional">Whether it is an optimisation, which can be skipped.</param>
internal sealed record Step(string Name, Pass Pass, bool IsOptional)
{
    /// <summary>The lowest level of optimisation at which it runs.</summary>
    public int Level { get; init; }
}

/// <summary>Passes that lead from source text to <typeparamref name="T"/>. A wrong order does not compile.</summary>
internal sealed class Chain<T>(int level, ImmutableList<Step> steps)
    where T : Il
{
    public ImmutableArray<Step> Steps => [.. steps];

    public Chain<TNext> Then<TNext>(Pass<T, TNext> pass)
        where TNext : Il => new(level, With(pass, from: 0));

    /// <summary>Adds a stage of several passes.</summary>
    public Chain<TNext> Then<TNext>(Func<Chain<T>, Chain<TNext>> stage)
        where TNext : Il => stage(this);

    /// <summary>Adds an optimisation for <c>-O1</c> and <c>-O2</c>.</summary>
    public Chain<T> O1(Pass<T, T> pass) => level >= 1 ? new(level, With(pass, from: 1)) : this;

    /// <summary>Adds an optimisation for <c>-O2</c>.</summary>
    public Chain<T> O2(Pass<T, T> pass) => level >= 2 ? new(level, With(pass, from: 2)) : this;

    private ImmutableList<Step> With(Pass pass, int from)
    {
        var run = steps.Count(step => step.Pass.Name == pass.Name) + 1;
        return steps.Add(new(run == 1 ? pass.Name : $"{pass.Name}.{run}", pass, IsOptional: from > 0) { Level = from });
    }
}
