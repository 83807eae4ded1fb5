namespace Tiger.Ir;

/// <summary>A whole program in one intermediate language. Each language is a subclass, and goes by its name.</summary>
internal abstract class Il
{
    /// <summary>How many tokens, nodes or instructions the program has.</summary>
    public abstract int Size { get; }

    public abstract void Print(Listing listing);

    /// <summary>
    /// The ways in which the program breaks its language's invariants. Any at all is a fault of ours.
    /// </summary>
    public abstract IEnumerable<Violation> Check();

    /// <summary>The program as trees or graphs; none for a language that is only a list.</summary>
    public virtual IEnumerable<Drawing> Draw() => [];

    public sealed override string ToString()
    {
        var listing = new Listing();
        Print(listing);
        return listing.ToString();
    }
}

/// <summary>A language that has an interpreter. Start it with <see cref="Host.Run"/>.</summary>
internal interface IRunnable
{
    /// <summary>Returns when the program reaches its end. The host stops it in every other case.</summary>
    void Run(Host host);
}

/// <summary>A broken invariant of a language, and the function that breaks it.</summary>
internal sealed record Violation(string Function, string Message);

/// <summary>What a language removes or guarantees, in a sentence, for the reference and the explorer.</summary>
[AttributeUsage(AttributeTargets.Class, Inherited = false)]
internal sealed class InvariantAttribute(string text) : Attribute
{
    public string Text => text;
}
