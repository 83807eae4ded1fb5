using System.Text.RegularExpressions;

namespace Tiger.Tests.Properties;

/// <summary>Types and helpers that generated programs share. A program declares only those that it mentions.</summary>
/// <param name="declarations">Each has its name as its second word, and mentions only those before it.</param>
internal sealed partial class Prelude(params string[] declarations)
{
    public IEnumerable<Term> For(IEnumerable<Term> program)
    {
        var mentioned = program.SelectMany(item => WordsOf(item.ToString())).ToHashSet();
        Stack<Term> needed = [];
        foreach (var declaration in declarations.Reverse())
        {
            if (!mentioned.Contains(WordsOf(declaration).ElementAt(1)))
                continue;
            mentioned.UnionWith(WordsOf(declaration));
            needed.Push(Term.Word(Sort.Declaration, declaration));
        }
        return needed;
    }

    private static IEnumerable<string> WordsOf(string text) => LongWord().Matches(text).Select(match => match.Value);

    [GeneratedRegex("[a-z]{3,}")]
    private static partial Regex LongWord();
}
