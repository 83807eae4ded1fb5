using Tiger.Backend;
using Tiger.Syntax;

namespace Tiger.Driver;

/// <summary>The language of a source file.</summary>
public enum Dialect
{
    Appel,
    GtString,
    GtFixed,
    GtFloat,
    Quads,
    GtStatic,
    Epita,
}

/// <summary>How temporaries are given registers.</summary>
public enum Allocator
{
    /// <summary>Every temporary lives in memory.</summary>
    Naive,

    /// <summary>Registers within a block, memory between blocks.</summary>
    Local,

    /// <summary>Graph colouring over the whole function.</summary>
    Global,
}

/// <summary>What the table needs to know to choose and make the passes for one file.</summary>
/// <param name="Level">0, 1 or 2, as in <c>-O2</c>.</param>
/// <param name="Checked">Whether indexes, nil and divisors are checked.</param>
internal sealed record Settings(
    SourceFile Source,
    DiagnosticBag Diagnostics,
    Dialect Dialect = Dialect.Appel,
    int Level = 2,
    bool Checked = true,
    Allocator Allocator = Allocator.Global)
{
    public TokenCache TokenCache { get; init; } = new();

    public CollectorMode GarbageCollection { get; init; }

    /// <summary>Only the dialects of Appel's family have files of declarations.</summary>
    public Refusal? WhyPreludeIsRefused() => Source.Map.Prelude is null || Dialect is Dialect.Appel or Dialect.Epita
        ? null
        : new($"a prelude is for appel and epita, but {Source.Name} is read as {Dialect.Word()}");

    /// <summary>Whether the program gets static links, frame pointers and the standard convention.</summary>
    public bool Textbook { get; init; }

    public Convention Convention => Textbook ? Convention.O32 : Convention.WholeProgram;

    /// <summary>The options that would give these settings.</summary>
    public string AsOptions() =>
        $"--dialect={Dialect.Word()} -O{Level}"
        + (Allocator == Allocator.Global ? "" : $" --allocator={Allocator.Word()}")
        + (Textbook ? " --textbook" : "")
        + (Checked ? "" : " --unchecked")
        + (GarbageCollection == CollectorMode.Off ? " --no-gc" : "")
        + (GarbageCollection == CollectorMode.Stress ? " --gc-stress" : "");
}
