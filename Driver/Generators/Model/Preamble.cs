using System.Text.RegularExpressions;

namespace Tiger.Generators;

/// <summary>Types and helpers that generated programs share. A program declares only those that it mentions.</summary>
/// <param name="declarations">Each has its name as its second word, and mentions only those before it.</param>
internal sealed partial class Preamble(params string[] declarations)
{
    public IEnumerable<Code> For(IEnumerable<Code> program)
    {
        var mentioned = program.SelectMany(item => WordsOf(item.ToString())).ToHashSet();
        Stack<Code> needed = [];
        foreach (var declaration in declarations.Reverse())
        {
            if (!mentioned.Contains(WordsOf(declaration).ElementAt(1)))
                continue;
            mentioned.UnionWith(WordsOf(declaration));
            needed.Push(Code.Word(Sort.Declaration, declaration));
        }
        return needed;
    }

    private static IEnumerable<string> WordsOf(string text) => LongWord().Matches(text).Select(match => match.Value);

    [GeneratedRegex("[a-z]{3,}")]
    private static partial Regex LongWord();
}
