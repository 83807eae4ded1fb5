using Tiger.Syntax;
using Tiger.Syntax.Appel;
using Tiger.Syntax.Course;

namespace Tiger.Driver;

/// <summary>What <c>--course</c> prints: the verdicts and the error format of the course's 2019 project.</summary>
internal static class CourseMessages
{
    // The most that is shown of a source line on either side of the caret.
    private const int Reach = 100;

    /// <summary>The lines for standard output, after the report if there is one.</summary>
    public static string Verdict(IReadOnlyCollection<Diagnostic> diagnostics, Report? report)
    {
        if (diagnostics.Any(each => each.IsError))
        {
            return diagnostics.All(each => each.Category is Category.Semantic or Category.Warning)
                ? "successful parse\n"
                : "";
        }
        return report switch
        {
            null => "successful parse\nsuccessful compile\n",
            Report.Symbols or Report.Quads => "successful compile\n",
            _ => "successful parse\n",
        };
    }

    /// <summary>For each, a heading, the source line and a caret.</summary>
    public static string Render(Settings settings, IReadOnlyCollection<Diagnostic> diagnostics)
    {
        var tokens = diagnostics.Any(each => each.Category == Category.Syntax) ? TokensOf(settings) : [];
        var shown = diagnostics.GroupBy(each => each.IsError).SelectMany(group => group.Take(Limits.Messages));
        return string.Concat(shown.Select(each => Render(each, settings, tokens)));
    }

    private static string Render(Diagnostic diagnostic, Settings settings, ImmutableArray<Token> tokens)
    {
        var (source, start) = (settings.Source.Map.FileOf(diagnostic.Span), Math.Max(diagnostic.Span.Start, 0));
        var (number, column) = DiagnosticRenderer.Locate(source, start);
        var line = source.Line(number);
        var before = Printable(source.TextOf(new(Math.Max(line.Start, start - Reach), start))).TrimStart();
        var after = Printable(source.TextOf(new(start, Math.Min(line.End, start + Reach)))).TrimEnd();
        var culprit = after[..Math.Min(after.Length, diagnostic.Span.Length)];
        var token = tokens.FirstOrDefault(each => each.Span.Start >= start);
        var type = new TokenNames(settings.Dialect).Of(token.Kind);
        var lead = diagnostic.Category switch
        {
            Category.Lexical => $"malformed token \"{culprit}\" after \"{before}\": ",
            Category.Syntax when token.Kind != TokenKind.EndOfFile =>
                $"unexpected token: {Printable(source.TextOf(token.Span))} of type {type}: ",
            _ => "",
        };
        var (title, severity) = (diagnostic.IsError ? "Error" : "Warning", DiagnosticRenderer.Severity(diagnostic));
        var file = source == settings.Source ? "" : $"{source.Name}: ";
        return $"""
            {title}: {file}line {number}:{column}: {severity}: {lead}{Printable(diagnostic.Message)}
                  {before}{after}
                  {new string(' ', before.Length)}^

            """;
    }

    private static ImmutableArray<Token> TokensOf(Settings settings)
    {
        var lexicon = PassTable.RulesOf(settings.Dialect) is { } rules ? CourseLexicon.Of(rules) : AppelLexicon.Rules;
        return settings.Dialect == Dialect.Quads ? [] : Lexer.Run(settings.Source, lexicon, new()).Items;
    }

    private static string Printable(string text) => Cells.Printable(text.Replace('\t', ' '));
}
