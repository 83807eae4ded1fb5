using System.Text.RegularExpressions;

namespace Tiger.Generators;

/// <summary>Gives words in place of the numbered names of a generated program: <c>total</c> for <c>x34</c>.</summary>
/// <remarks>They are dealt in order of appearance, so programs that differ only in their numbers become one.</remarks>
internal static partial class ReadableNames
{
    private static readonly Dictionary<string, string[]> WordsByPrefix = new()
    {
        ["x"] = ["count", "total", "width", "height", "score", "level", "weight", "amount", "price", "age", "speed"],
        ["i"] = ["i", "j", "k"],
        ["k"] = ["index", "slot", "position"],
        ["f"] = ["compute", "update", "combine", "visit", "adjust", "measure"],
        ["g"] = ["helper"],
        ["s"] = ["word", "title", "phrase", "suffix"],
        ["a"] = ["numbers", "values", "table", "buffer"],
        ["c"] = ["tally"],
        ["m"] = ["matrix"],
        ["w"] = ["names"],
        ["p"] = ["spot", "centre", "target"],
        ["ps"] = ["spots"],
        ["b"] = ["parcel", "crate"],
        ["l"] = ["chain", "queue", "rest"],
        ["r"] = ["ratio", "rate", "mean", "area"],
        ["o"] = ["item"],
        ["q"] = ["lines"],
    };

    public static string In(string program)
    {
        var taken = WordOrString().Matches(program).Select(match => match.Value).ToHashSet();
        Dictionary<string, string> renamed = [];
        return WordOrString().Replace(program, match => match.Groups["prefix"] is { Success: true } prefix
            ? Rename(match.Value, prefix.Value)
            : match.Value);

        string Rename(string name, string prefix)
        {
            if (renamed.TryGetValue(name, out var known))
                return known;
            var word = WordsFor(prefix).First(each => !taken.Contains(each));
            taken.Add(word);
            renamed[name] = word;
            return word;
        }
    }

    private static IEnumerable<string> WordsFor(string prefix)
    {
        var words = WordsByPrefix.GetValueOrDefault(prefix, [prefix]);
        return words.Concat(Enumerable.Range(2, int.MaxValue - 2).SelectMany(n => words.Select(word => $"{word}_{n}")));
    }

    [GeneratedRegex("""
        "(\\.|[^"\\])*"|\b(?<prefix>[a-z]+)\d+\b|\w+
        """)]
    private static partial Regex WordOrString();
}
