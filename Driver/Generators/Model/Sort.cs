namespace Tiger.Generators;

/// <summary>The type of a term. Any term of a sort may stand for any other, which is all the shrinker knows.</summary>
/// <param name="name">The type's name in the source.</param>
/// <param name="prefix">What the names of its variables start with.</param>
/// <param name="simplest">What a term of the sort shrinks to, simplest first.</param>
internal sealed class Sort(string name, string prefix = "v", params string[] simplest)
{
    private Sort? place;

    /// <summary>Text that must stay as it is, such as the name in a declaration.</summary>
    public static Sort Syntax { get; } = new("syntax");

    public static Sort Statement { get; } = new("statement");

    public static Sort Declaration { get; } = new("declaration");

    public static Sort Int { get; } = new("int", "x", "0", "1");

    public string Name => name;

    public string Prefix => prefix;

    public string[] Simplest => simplest;

    /// <summary>What a program must be allowed, to have a value of the sort.</summary>
    public Features Needs { get; init; }

    /// <summary>For an array, the sort of its elements.</summary>
    public Sort? Element { get; init; }

    public ImmutableArray<(string Name, Sort Sort)> Fields { get; init; } = [];

    /// <summary>The sort of l-values that hold this one. No constant can stand for them.</summary>
    public Sort Place => LazyInitializer.EnsureInitialized(ref place, () => new($"place of {name}"));
}
