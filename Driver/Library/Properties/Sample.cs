using Tiger.Generators;

namespace Tiger.Driver;

/// <summary>A program to test, its input, and the options with which to compile it.</summary>
internal sealed record Sample(Dialect Dialect, Code Program, string Input)
{
    public int Level { get; init; } = 2;

    public Allocator Allocator { get; init; } = Allocator.Global;

    public bool Checked { get; init; } = true;

    /// <summary>Whether it collects garbage at every allocation. A small program otherwise never does.</summary>
    public bool IsStressed { get; init; }

    public bool Textbook { get; init; }

    /// <summary>The steps to leave out.</summary>
    public ImmutableArray<string> Skipped { get; init; } = [];

    /// <summary>The position of the term that shrank last, where the shrinker takes up its work again.</summary>
    public int Cursor { get; init; }

    public string Source => $"{Program}\n";

    public string DialectOption => "--dialect=" + $"{Dialect}".ToLowerInvariant().Replace("gt", "gt-");

    public static Sample Of(Dialect dialect, string source, string input = "") =>
        new(dialect, Code.Word(Sort.Syntax, source.TrimEnd('\n')), input);

    public Settings NewSettings() => new(
        new SourceFile(Dialect == Dialect.Quads ? "sample.ir" : "sample.tig", Source),
        new DiagnosticBag(),
        Dialect,
        Level,
        Checked,
        Allocator)
    {
        GarbageCollection = IsStressed ? CollectorMode.Stress : CollectorMode.AsNeeded,
        Textbook = Textbook,
    };

    public override string ToString()
    {
        var options = $"{DialectOption} -O{Level} --allocator={$"{Allocator}".ToLowerInvariant()}"
            + (Textbook ? " --textbook" : "")
            + (Checked ? "" : " --unchecked")
            + (IsStressed ? " --gc-stress" : "")
            + (Skipped.IsEmpty ? "" : $" --skip-pass={string.Join(',', Skipped.Select(OnlyThatRun))}");
        return $"{Source}\ninput:   {new Text(Input)}\noptions: {options}";
    }

    /// <summary>On the command line, a plain name would skip every run of its pass.</summary>
    private static string OnlyThatRun(string step) => step.Contains('.') ? step : $"{step}.1";
}
