namespace Tiger.Ir;

/// <summary>What kind of thing a diagnostic reports. An error's number is the command's exit status.</summary>
internal enum Category
{
    Warning = 0,
    Limit = 1,
    Lexical = 2,
    Syntax = 3,
    Semantic = 4,

    /// <summary>Only EPITA's Tiger tells these from errors of binding.</summary>
    Type = 5,

    /// <summary>It stopped a run of assembly.</summary>
    Runtime = Faults.ExitStatus,
}

/// <summary>A second place in the source that explains a diagnostic.</summary>
internal sealed record Note(Span Span, string Text);

/// <summary>One thing to tell the user about their program.</summary>
internal sealed record Diagnostic(Category Category, Span Span, string Message)
{
    /// <summary>A few words to stand under the marked span.</summary>
    public string? Label { get; init; }

    public ImmutableArray<Note> Notes { get; init; } = [];

    /// <summary>The calls that were open at a run-time error, the innermost first.</summary>
    public ImmutableArray<Note> Calls { get; init; } = [];

    /// <summary>The likely fix.</summary>
    public string? Help { get; init; }

    public bool IsError => Category != Category.Warning;
}
