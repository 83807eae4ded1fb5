using Pidgin;

namespace Tiger.Syntax;

using static Pidgin.Parser;
using static Pidgin.Parser<char>;

/// <summary>Splits a text into the tokens of a dialect. It never fails: it reports a fault and goes on.</summary>
/// <remarks>The first character chooses a rule. Each rule is a Pidgin parser that adds what it finds.</remarks>
internal sealed partial class Lexer
{
    private readonly SourceFile file;
    private readonly Lexicon lexicon;
    private readonly DiagnosticBag diagnostics;
    private readonly ImmutableArray<Token>.Builder tokens = ImmutableArray.CreateBuilder<Token>();
    private readonly List<Span> faults = [];

    // The keywords, and every name met so far, so that a name is stored once.
    private readonly Dictionary<string, TokenKind> words = [];
    private int errors;

    private Lexer(SourceFile file, Lexicon lexicon, DiagnosticBag diagnostics)
    {
        (this.file, this.lexicon, this.diagnostics) = (file, lexicon, diagnostics);
        foreach (var keyword in lexicon.Fixed.Where(kind => kind.IsKeyword()))
            words[keyword.Spelling()] = keyword;
    }

    public static Tokens Run(SourceFile file, Lexicon lexicon, DiagnosticBag diagnostics) =>
        new Lexer(file, lexicon, diagnostics).Run();

    private bool IsSpace(char next) => next is ' ' or '\t' or '\n' or '\r' || (next == '\f' && lexicon.FormFeedIsSpace);

    private static Parser<char, Unit> Skip(Func<char, bool> wanted) => Token(wanted).SkipMany();

    private static Parser<char, Unit> Exactly(string text) =>
        text.Length == 1 ? Char(text[0]).IgnoreResult() : Try(String(text)).IgnoreResult();

    /// <summary>Matches a shape, and hands on the span that it covered.</summary>
    private static Parser<char, Unit> Rule(Parser<char, Unit> shape, Action<Span> found) => Map(
        (start, _, end) =>
        {
            found(new(start, end));
            return Unit.Value;
        },
        CurrentOffset,
        shape,
        CurrentOffset);

    private Tokens Run()
    {
        var stray = Stray();
        var rules = RulesByFirstCharacter(stray);
        Lookahead(Any).Bind(next => next < rules.Length ? rules[next] : stray).SkipMany().ParseOrThrow(file.Text);

        // Messages about the end of the file point just past its last token, where the user will look.
        var end = tokens.Count == 0 ? 0 : tokens[^1].Span.End;
        Add(TokenKind.EndOfFile, new(end, end), "");
        return new(file, tokens.DrainToImmutable(), [.. faults]);
    }

    private Parser<char, Unit>[] RulesByFirstCharacter(Parser<char, Unit> stray)
    {
        var space = Skip(IsSpace);
        var word = Rule(Skip(next => char.IsLetterOrDigit(next) || next == '_'), AddWord);
        var number = Number();
        var rules = new Parser<char, Unit>[128];
        for (var first = '\0'; first < rules.Length; first++)
        {
            rules[first] = IsSpace(first) ? space
                : char.IsAsciiLetter(first) || first == '_' ? word
                : char.IsAsciiDigit(first) ? number
                : stray;
        }

        // Each symbol is tried before those added earlier, so the longest goes last.
        foreach (var (text, rule) in Symbols().OrderBy(symbol => symbol.Text.Length))
            rules[text[0]] = text.Length == 1 ? rule : rule.Or(rules[text[0]]);
        rules['/'] = OneOf(Comment(), SlashComment(), rules['/']);
        rules['#'] = HashComment().Or(rules['#']);
        rules['"'] = StringLiteral();
        if (lexicon.Reals is not null)
            rules['.'] = BareFraction().Or(rules['.']);
        return rules;
    }

    private IEnumerable<(string Text, Parser<char, Unit> Rule)> Symbols()
    {
        foreach (var kind in lexicon.Fixed.Where(kind => !kind.IsKeyword()))
            yield return (kind.Spelling(), Rule(Exactly(kind.Spelling()), span => Add(kind, span, kind.Spelling())));
        foreach (var foreign in lexicon.Foreign)
            yield return (foreign.Text, Rule(Exactly(foreign.Text), span => AddForeign(foreign, span)));
    }

    private Parser<char, Unit> Comment()
    {
        var depth = 0;
        var piece = OneOf(
            Token(next => next is not ('*' or '/')).SkipAtLeastOnce(),
            Rule(Exactly("*/"), _ => depth--),
            lexicon.CommentsNest ? Rule(Exactly("/*"), _ => depth++) : Fail<Unit>(),
            Any.IgnoreResult());
        var closed = Return(Unit.Value).Where(_ => depth == 0);
        return Rule(Rule(Exactly("/*"), _ => depth = 1).Then(piece.SkipUntil(closed.Or(End))), span =>
        {
            if (depth > 0)
                Report(LexicalErrors.UnclosedComment(file, span, lexicon.CommentsNest), reach: span);
        });
    }

    private void AddWord(Span span)
    {
        var written = file.Text.AsSpan(span.Start, span.Length);
        if (!words.GetAlternateLookup<ReadOnlySpan<char>>().TryGetValue(written, out var word, out var kind))
        {
            words[word = written.ToString()] = kind = TokenKind.Identifier;
            if (word != lexicon.UnderscoreName && LexicalErrors.InName(word, span) is { } error)
                Report(error);
        }
        Add(kind, span, word);
    }

    private void AddForeign(ForeignSymbol foreign, Span span)
    {
        if (foreign.StandIn is not { } kind)
        {
            Report(LexicalErrors.Foreign(foreign, span));
            return;
        }
        ReportMended(LexicalErrors.Foreign(foreign, span));
        Add(kind, span, foreign.Text);
    }

    private void Add(TokenKind kind, Span span, string text, int value = 0) => tokens.Add(new(kind, span, text, value));

    /// <summary>Reports a fault that has cost no code, so that the parser need not be wary around it.</summary>
    private void ReportMended(Diagnostic error)
    {
        if (errors++ < Limits.ReadingErrors)
            diagnostics.Add(error);
    }

    /// <param name="reach">All the text that the fault spoils, if that is more than the error marks.</param>
    private void Report(Diagnostic error, Span? reach = null)
    {
        if (errors++ >= Limits.ReadingErrors)
            return;
        diagnostics.Add(error);
        faults.Add(reach ?? error.Span);
    }
}
