using OneOf;
using Tiger.Generators;

namespace Tiger.Driver;

/// <summary>Reads <c>--with</c> and <c>--without</c>.</summary>
internal static class FeatureOptions
{
    private static readonly Dictionary<string, Features> ByName = new(
        Census.Each.Select(feature => KeyValuePair.Create(feature.Word(), feature)))
    {
        ["loops"] = Features.WhileLoops | Features.ForLoops,
        ["all"] = Features.All,
    };

    public static IEnumerable<string> Names => ByName.Keys;

    /// <summary>The usual features and those of <c>--with</c>, less those of <c>--without</c>.</summary>
    public static OneOf<Features, Refusal> Read(Options options, Features usual = Features.Fair)
    {
        var added = NamesIn(options.With);
        var removed = NamesIn(options.Without);
        if (added.Concat(removed).FirstOrDefault(name => !ByName.ContainsKey(name)) is { } unknown)
        {
            var advice = Suggestions.For(unknown, Names, $"there are {string.Join(", ", Names)}");
            return new Refusal($"there is no feature '{unknown}'; {advice}");
        }

        // So that `--without=all --with=arrays` and `--with=all --without=arrays` both mean what they say.
        return removed.Contains("all") ? Named(added) : (usual | Named(added)) & ~Named(removed);
    }

    /// <summary>Those that <c>--without</c> names, as against those that are merely not usual.</summary>
    public static Features Excluded(Options options, Features chosen) => Named(NamesIn(options.Without)) & ~chosen;

    private static string[] NamesIn(string? list) =>
        list?.Split(',', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries) ?? [];

    private static Features Named(string[] names) => names.Select(name => ByName[name]).Union();
}
