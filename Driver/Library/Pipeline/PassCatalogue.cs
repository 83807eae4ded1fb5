using System.Reflection;

namespace Tiger.Driver;

/// <summary>What the pass table holds, for those who have no program to compile.</summary>
internal static class PassCatalogue
{
    public static Settings Blank => new(new SourceFile("", ""), new DiagnosticBag());

    /// <summary>A step of every name that any dialect, allocator or convention has.</summary>
    public static ImmutableArray<Step> Steps() =>
    [
        .. Enum.GetValues<Allocator>().Reverse()
            .SelectMany(_ => Enum.GetValues<Dialect>(), (allocator, dialect) => (allocator, dialect))
            .Select(each => Blank with { Dialect = each.dialect, Allocator = each.allocator })
            .Concat(Enum.GetValues<Dialect>().Select(dialect => Blank with { Dialect = dialect, Textbook = true }))
            .SelectMany(settings => PassTable.For(settings))
            .DistinctBy(step => step.Name),
    ];

    public static string InvariantOf(Type language) => language.GetCustomAttribute<InvariantAttribute>()?.Text ?? "";

    /// <summary>The text of <c>--list-passes</c>.</summary>
    public static string List(IEnumerable<Step> steps) => Columns.Align(
        [.. steps.Select(step => new[] { step.Name, step.Pass.Input.Name, step.Pass.Output.Name, step.Pass.Purpose })]);
}
