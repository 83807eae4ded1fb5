namespace Tiger.Ir;

/// <summary>A pass as the driver sees it. Write one by deriving from <see cref="Pass{TIn, TOut}"/>.</summary>
/// <param name="name">The name for <c>--stop-after</c>.</param>
/// <param name="purpose">What it does, in a few words, for <c>--list-passes</c>.</param>
internal abstract class Pass(string name, string purpose)
{
    public string Name => name;

    public string Purpose => purpose;

    /// <summary>The lowest <c>-O</c> level that runs it. Its row of the table sets this.</summary>
    public int Level { get; set; }

    public abstract Type Input { get; }

    public abstract Type Output { get; }

    /// <summary>Whether it still runs once an error has been reported, to find the independent ones.</summary>
    public virtual bool RunsDespiteErrors => false;

    public abstract Il Apply(Il input);
}

/// <summary>One step from a language to the next, or within one language.</summary>
internal abstract class Pass<TIn, TOut>(string name, string purpose) : Pass(name, purpose)
    where TIn : Il
    where TOut : Il
{
    public sealed override Type Input => typeof(TIn);

    public sealed override Type Output => typeof(TOut);

    public abstract TOut Run(TIn input);

    public sealed override Il Apply(Il input) => Run((TIn)input);
}
