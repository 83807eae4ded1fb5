using Pidgin;

namespace Tiger.Syntax;

using static Pidgin.Parser;
using static Pidgin.Parser<char>;

internal sealed partial class Lexer
{
    private readonly HashSet<char> blanksReported = [];

    /// <summary>What no token starts with. A quoted stretch, or a run of one character, is one fault.</summary>
    private Parser<char, Unit> Stray() => OneOf(
        Rule(Quoted("“”„", "“”\""), span => AddMisquoted(LexicalErrors.CurlyQuotes(span))),
        Rule(Quoted("'‘’`", "'‘’`"), span => AddMisquoted(LexicalErrors.SingleQuotes(span, lexicon.Strings))),
        Rule(Token(char.IsLetter).Then(Skip(next => char.IsLetterOrDigit(next) || next == '_')), AddWord),
        Rule(Any.Bind(first => Skip(next => next == first || char.IsLowSurrogate(next))), Drop));

    /// <summary>Another language's comment is one error, whatever its words. <c>//*</c> is no such thing.</summary>
    private Parser<char, Unit> SlashComment() => Rule(
        Try(String("//").Then(Not(Char('*')))).Then(Skip(next => next != '\n')),
        span => DropComment(span, "//", HasLexicalError(span) ? Category.Lexical : Category.Syntax));

    private Parser<char, Unit> HashComment() =>
        Rule(Exactly("# ").Then(Skip(next => next != '\n')), span => DropComment(span, "#", Category.Lexical));

    /// <summary>Strictly, the slashes are two tokens: a syntax error, unless the words hold a lexical one.</summary>
    private bool HasLexicalError(Span comment)
    {
        var found = new DiagnosticBag();
        if (errors < Limits.ReadingErrors)
            Run(new("", file.TextOf(comment).Replace('/', ' ')), lexicon, found);
        return found.HasErrors;
    }

    private void DropComment(Span span, string opener, Category category)
    {
        // On a line of its own it has taken no code with it.
        var error = LexicalErrors.LineComment(opener, span with { End = span.Start + opener.Length }, category);
        if (tokens.Count > 0 && file.LineOf(tokens[^1].Span) == file.LineOf(span))
            Report(error);
        else
            ReportMended(error);
    }

    private static Parser<char, Unit> Quoted(string openers, string closers) => Try(
        Token(openers.Contains).Then(Skip(next => next != '\n' && !closers.Contains(next) && !openers.Contains(next)))
            .Before(Token(closers.Contains)));

    private void AddMisquoted(Diagnostic error)
    {
        Report(error);
        Add(TokenKind.StringLiteral, error.Span, "");
    }

    private void Drop(Span span)
    {
        // Pasted text has its odd spaces everywhere, and one message covers them all.
        var first = file.Text[span.Start];
        if (errors < Limits.ReadingErrors && (!LexicalErrors.IsBlank(first) || blanksReported.Add(first)))
            Report(LexicalErrors.Stray(file, span));
    }
}
