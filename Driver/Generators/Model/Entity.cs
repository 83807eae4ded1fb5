using FsCheck;
using FsCheck.Fluent;

namespace Tiger.Generators;

/// <summary>What is known of an index: it lies from <c>Low</c> to <c>n - 1 - Slack</c>.</summary>
internal sealed record Margins(int Low = 0, int Slack = 0);

/// <summary>A variable, a function or a label, compared by identity: two may have the same name.</summary>
internal sealed class Entity(string name, Sort sort)
{
    public string Name => name;

    /// <summary>A variable's sort, or a function's result.</summary>
    public Sort Sort => sort;

    /// <summary>False for the counters and sizes on which termination and safe indexes depend.</summary>
    public bool IsAssignable { get; init; }

    public Margins? Margins { get; init; }

    /// <summary>Whether it is an array of <c>n * n</c> elements. Every other array has at least <c>n</c>.</summary>
    public bool IsSquare { get; init; }

    /// <summary>A function's parameters; null for a variable.</summary>
    public IReadOnlyList<Entity>? Parameters { get; init; }

    /// <summary>For a parameter that cannot take just any value: what a caller passes.</summary>
    public Func<Site, Gen<Code>>? Argument { get; init; }

    /// <summary>How many times, roughly, a call runs the function's innermost statement.</summary>
    public int Work { get; init; }

    public Gen<Code> Value => Gen.Constant(Mention(sort));

    /// <summary>The variable as an l-value. One that cannot be assigned must never stand for one that can.</summary>
    public Gen<Code> Place => Gen.Constant(Mention(IsAssignable ? sort.Place : Sort.Syntax));

    public Code Mention(Sort role) => Code.Word(role, name) with { Uses = this };
}
