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
        if (faults.Count < MostFaults && (!LexicalErrors.IsBlank(first) || blanksReported.Add(first)))
            Report(LexicalErrors.Stray(file, span));
    }
}
