namespace Tiger.Generators;

/// <summary>What kind of program to make. The rules aim at it, but now and then one oversteps it.</summary>
/// <param name="Scale">From 1, for a statement or two, to <see cref="FullScale"/>.</param>
internal sealed record Recipe(Features Features, int Scale)
{
    public const int FullScale = 5;

    /// <summary>Everything, as the compiler's own properties have it.</summary>
    public static Recipe Full { get; } = new(Features.All, FullScale);

    /// <summary>What the function that prints numbers may use. It need not be as plain as the program.</summary>
    public Features PrinterFeatures { get; init; } = Features;

    public bool Has(Features wanted) => Features.HasFlag(wanted);

    /// <summary>The features without those that need one which is missing.</summary>
    public static Features Coherent(Features features)
    {
        if (!features.HasFlag(Features.Functions))
            features &= ~(Features.Recursion | Features.NestedFunctions | Features.ManyArguments | Features.Objects);
        if (!features.HasFlag(Features.Strings))
            features &= ~Features.StringComparison;
        if ((features & (Features.WhileLoops | Features.ForLoops)) == 0)
            features &= ~Features.Break;
        return features;
    }
}
