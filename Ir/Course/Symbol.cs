namespace Tiger.Ir.Course;

internal enum SymbolKind
{
    Variable,
    Type,
    Function,
}

/// <summary>A declared thing, compared by identity. A variable that the compiler made may have an empty name.</summary>
/// <param name="span">The name in its declaration; none for the library.</param>
internal sealed class Symbol(SymbolKind kind, string name, Span span)
{
    public SymbolKind Kind => kind;

    public string Name => name;

    public Span Span => span;

    /// <summary>A variable's type, the type that is named, or a function's result.</summary>
    /// <remarks>Set once, after all the names of its scope are known, since it may mention any of them.</remarks>
    public CourseType Type { get; set; } = ScalarType.Unknown;

    public ImmutableArray<Symbol> Parameters { get; set; } = [];

    /// <summary>What a library function does.</summary>
    public Routine? Routine { get; init; }

    /// <summary>Whether a library function prints a newline after its work.</summary>
    public bool EndsLine { get; init; }

    public static Symbol Variable(string name, CourseType type, Span span) =>
        new(SymbolKind.Variable, name, span) { Type = type };
}
