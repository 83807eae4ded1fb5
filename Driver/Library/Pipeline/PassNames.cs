namespace Tiger.Driver;

/// <summary>The names by which a user may ask for a pass: its own, a stage's, or a textbook's abbreviation.</summary>
internal static class PassNames
{
    /// <summary>Each alias, and the passes that it stands for. A stage stands for the pass that completes it.</summary>
    public static ImmutableArray<(string Alias, string Pass)> Aliases { get; } =
    [
        ("tokens", "lex"),
        ("ast", "parse"),
        ("typed", "check-types"),
        ("core", "elaborate"),
        ("quads", "flatten"),
        ("quads", "translate"),
        ("cfg", "build-cfg"),
        ("isel", "select-instructions"),
        ("liveness", "analyse-liveness"),
        ("interference", "build-interference"),
        ("regalloc", "allocate-registers"),
        ("mips", "emit"),
        ("asm", "emit"),
        ("lambda-lifting", "lift-functions"),
        ("sccp", "propagate-constants"),
        ("constprop", "propagate-constants"),
        ("copyprop", "propagate-copies"),
        ("dce", "drop-dead-code"),
        ("gvn", "number-values"),
        ("cse", "number-values"),
        ("rle", "forward-loads"),
        ("bce", "drop-checks"),
        ("licm", "hoist-invariants"),
        ("lsr", "reduce-strength"),
        ("lftr", "retire-counters"),
        ("unroll", "unroll-loops"),
        ("tre", "loop-tail-calls"),
        ("tco", "jump-to-siblings"),
        ("dae", "drop-dead-arguments"),
        ("ipcp", "propagate-arguments"),
        ("if-conversion", "move-conditionally"),
    ];

    public static IEnumerable<string> AliasesOf(Pass pass) =>
        Aliases.Where(row => row.Pass == pass.Name).Select(row => row.Alias);

    /// <summary>The name of each step, and then the aliases of their passes.</summary>
    public static IEnumerable<string> Of(IEnumerable<Step> steps) =>
        steps.Select(step => step.Name).Union(steps.SelectMany(step => AliasesOf(step.Pass)));

    /// <summary><c>inline</c> names every run of it, <c>inline.1</c> the first and <c>inline.2</c> the next.</summary>
    public static bool AnswersTo(this Step step, string name)
    {
        var run = step.Name == step.Pass.Name ? ".1" : step.Name[step.Pass.Name.Length..];
        return AliasesOf(step.Pass).Prepend(step.Pass.Name).Any(own => name == own || name == own + run);
    }
}
