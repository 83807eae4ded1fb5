using OneOf;

namespace Tiger.Driver;

/// <summary>Chooses the passes that the options ask for.</summary>
internal static class Planner
{
    public static Settings Configure(Settings settings, Options options) => settings with
    {
        Dialect = options.Dialect ?? settings.Dialect,
        Level = options.Level ?? settings.Level,
        Checked = !options.Unchecked,
        Textbook = options.Textbook,
        Allocator = options.Allocator ?? settings.Allocator,
        GarbageCollection = options.NoGc ? CollectorMode.Off
            : options.GcStress ? CollectorMode.Stress
            : CollectorMode.AsNeeded,
    };

    public static OneOf<Compilation, Refusal> Plan(Settings settings, Options options)
    {
        var compilation = new Compilation(settings) { VerifyEach = options.VerifyEach };
        var skipped = options.SkipPass?.Split(',', StringSplitOptions.RemoveEmptyEntries);
        if (skipped?.Select(WhyNotSkipped).FirstOrDefault(reason => reason is not null) is { } reason)
            return new Refusal(reason);
        if (options.StopAfter is { } name)
        {
            if (compilation.Steps.FirstOrDefault(step => step.AnswersTo(name)) is not { } last)
                return new Refusal(WhyAbsent(name, settings));
            if (options.Run && !last.CanRun && compilation.Steps.First(step => step.CanRun) is var first)
                return new Refusal($"the program cannot run before '{first.Name}'");
            compilation = compilation.StopAfter(last.Name);
        }
        else if (options.Check)
        {
            compilation = compilation.FrontEnd();
        }
        return skipped is null ? compilation : compilation.Skip(skipped);
    }

    // An optimisation may be named though this level or dialect lacks it, so that one command line serves for all.
    private static string? WhyNotSkipped(string name) =>
        PassCatalogue.Steps().Where(step => step.AnswersTo(name)).ToList() switch
        {
            [] => Unknown(name, PassCatalogue.Steps().Where(step => step.IsOptional)),
            var steps when steps.Exists(step => step.IsOptional) => null,
            _ => $"'{name}' is no optimisation, so it cannot be skipped",
        };

    private static string WhyAbsent(string name, Settings settings) =>
        PassCatalogue.Steps().Any(step => step.AnswersTo(name))
            ? $"'{name}' does not run with {settings.AsOptions()}; see --list-passes"
            : Unknown(name, PassTable.For(settings));

    private static string Unknown(string name, IEnumerable<Step> steps) =>
        $"there is no pass '{name}'; {Suggestions.For(name, PassNames.Of(steps), "see --list-passes")}";
}
