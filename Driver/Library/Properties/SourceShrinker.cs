using System.Text.RegularExpressions;
using Tiger.Generators;
using Tiger.Ir.Appel;

namespace Tiger.Driver;

/// <summary>Shrinks a program that no generator made: on its tree if we can print one, or else as text.</summary>
/// <remarks>Proposals are made blindly. Our front end and the reference interpreter then weed them out.</remarks>
/// <param name="original">The run of the program as it was given.</param>
/// <param name="withText">Gives the program's file with another text.</param>
internal sealed partial class SourceShrinker(ReferenceRun original, Func<string, SourceFile> withText)
{
    /// <summary>Up to this length, runs of lines or tokens are tried at every position, not only end to end.</summary>
    private const int ShortRun = 4;

    /// <summary>Shrinking must bring in nothing that the language leaves open.</summary>
    private readonly Features allowed = original.Features | Features.Fair;

    /// <summary>A smaller program may run somewhat longer. One that runs far longer has become endless.</summary>
    private readonly long fuel = (original.Behaviour is null ? 0 : 2 * original.Steps) + 10_000;

    /// <param name="cursor">The position of the proposal that was taken last, where the work is taken up again.</param>
    public IEnumerable<TestProgram> Smaller(ReferenceRun current, int cursor = 0)
    {
        var proposals = Proposals(current).Index();
        var programs =
            from proposal in proposals.Skip(cursor).Concat(proposals.Take(cursor))
            let text = proposal.Item()
            where SizeOf(text).CompareTo(SizeOf(current.Source.Text)) < 0
            select Judged(text, current.Input, proposal.Index);
        var inputs = Samples.ShorterInputs(current.Input).Select(input => Judged(current.Source.Text, input, cursor));
        return programs.Concat(inputs).Where(program => program.CanStandFor(original, allowed));
    }

    /// <summary>Layout counts for nothing. Of two texts of one length, that with fewer names is the simpler.</summary>
    private static (int Length, int Letters) SizeOf(string text) =>
        (text.Count(character => !char.IsWhiteSpace(character)), text.Count(char.IsLetter));

    private TestProgram Judged(string text, string input, int cursor)
    {
        var run = new ReferenceRun(withText(text), original.Dialect, input).Run(fuel, ignored: []);
        return new(run, () => Smaller(run, cursor));
    }

    private IEnumerable<Func<string>> Proposals(ReferenceRun current)
    {
        var text = current.Source.Text;
        if (current.Dialect is Dialect.Appel or Dialect.Epita && Parsed(text) is { } tree)
            return TreeShrinker.Smaller(tree.Program).Select(Printed);
        return WithoutRuns(text, Line()).Concat(WithoutPairs(text)).Concat(WithoutRuns(text, Token()));

        Func<string> Printed(Exp smaller) => () => $"{new Surface(smaller, tree.Rules)}";
    }

    private Surface? Parsed(string text) =>
        new Compilation(new Settings(withText(text), new DiagnosticBag(), original.Dialect))
            .StopAfter("parse").RunOrNull() as Surface;

    /// <summary>The text without a run of its pieces, long runs first.</summary>
    private static IEnumerable<Func<string>> WithoutRuns(string text, Regex piece)
    {
        var pieces = piece.Matches(text);
        for (var length = pieces.Count / 2; length > 0; length = length > 2 * ShortRun ? length / 2 : length - 1)
        {
            for (var first = pieces.Count - length; first >= 0; first -= length > ShortRun ? length : 1)
            {
                var start = pieces[first].Index;
                var end = pieces[first + length - 1].Index + pieces[first + length - 1].Length;
                yield return () => text[..start] + text[end..];
            }
        }
    }

    /// <summary>The text without a line that opens a block and the next of its indentation, which closes it.</summary>
    private static IEnumerable<Func<string>> WithoutPairs(string text)
    {
        var lines = text.Split('\n');
        var indents = Array.ConvertAll(lines, line => line.Length - line.TrimStart().Length);
        return
            from opening in Enumerable.Range(0, lines.Length)
            let closing = Array.IndexOf(indents, indents[opening], opening + 1)
            where closing > opening + 1
            select (Func<string>)(() => string.Join('\n', lines.Where((_, at) => at != opening && at != closing)));
    }

    [GeneratedRegex(@"\s*\S.*")]
    private static partial Regex Line();

    [GeneratedRegex("""[ \t]*(?s:/\*.*?\*/|\w+|"(\\.|[^"\\])*"|:=|\S)""")]
    private static partial Regex Token();
}
