using Tiger.Backend;

namespace Tiger.Driver;

/// <summary>Sees to it that a program which fits SPIM's default text segment at -O1 does so at -O2.</summary>
/// <remarks>The passes that copy code have budgets, but cannot know how many instructions a quad will become.</remarks>
internal static class SpimFit
{
    /// <summary>A program that is three times too large will not fit at -O1 either.</summary>
    private const int Hopeless = 3 * MipsAssembly.DefaultInstructions;

    /// <summary>The program at -O1, if that fits and the compilation's own result does not.</summary>
    public static (MipsAssembly Program, ImmutableArray<Diagnostic> Warnings)? Smaller(
        Compilation compilation, Il result)
    {
        if (compilation.Settings.Level < 2 || result is not MipsAssembly { FitsSpimText: false, Size: < Hopeless })
            return null;
        var settings = compilation.Settings with { Level = 1, Diagnostics = new() };
        var kept = compilation.Steps.Select(step => step.Pass.Name).ToHashSet();
        var steps = PassTable.For(settings).RemoveAll(step => step.IsOptional && !kept.Contains(step.Pass.Name));
        var program = new Compilation(settings, steps) { VerifyEach = compilation.VerifyEach }.RunOrNull();
        return program is MipsAssembly { FitsSpimText: true } smaller
            ? (smaller, settings.Diagnostics.InOrder())
            : null;
    }
}
