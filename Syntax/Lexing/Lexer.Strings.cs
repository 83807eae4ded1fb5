using System.Globalization;
using System.Text;
using Pidgin;

namespace Tiger.Syntax;

using static Pidgin.Parser;
using static Pidgin.Parser<char>;

internal sealed partial class Lexer
{
    // The string being read: where it opened, and the bytes that it stands for so far.
    private readonly StringBuilder bytes = new();
    private Span openingQuote;
    private int lineOfUnclosedString = -1;

    private Parser<char, Unit> StringLiteral()
    {
        var open = Rule(Exactly("\""), span =>
        {
            openingQuote = span;
            bytes.Clear();
        });
        var isEpita = lexicon.Strings == StringSyntax.Epita;
        var plain = Rule(
            Token(next => next is not ('"' or '\\') && (next != '\n' || isEpita)).SkipAtLeastOnce(), AppendAsUtf8);
        var escape = isEpita
            ? Rule(Char('\\').Then(AfterEpitaBackslash()), AppendEpitaEscape)
            : Rule(Char('\\').Then(AfterBackslash()), AppendEscape);
        var close = Rule(Char('"').Optional().IgnoreResult(), quote => AddString(openingQuote.To(quote), quote));
        return open.Then(plain.Or(escape).SkipMany()).Then(close);
    }

    /// <summary>The extent of an escape, right or wrong. <see cref="AppendEscape"/> judges it.</summary>
    private Parser<char, Unit> AfterBackslash()
    {
        var digit = Token(char.IsAsciiDigit);
        return OneOf(
            digit.Then(digit.Optional()).Then(digit.Optional()).IgnoreResult(),
            Char('^').Then(Token(next => next is not ('"' or '\n')).Optional()).IgnoreResult(),
            Token(IsSpace).SkipAtLeastOnce().Before(Char('\\').Optional()),
            Any.Then(Skip(char.IsLowSurrogate)),
            End);
    }

    private void AppendAsUtf8(Span span) =>
        bytes.Append(Encoding.Latin1.GetString(Encoding.UTF8.GetBytes(file.Text, span.Start, span.Length)));

    private void AppendEscape(Span span)
    {
        var escape = file.TextOf(span)[1..];
        if (escape is [var first, .., '\\'] && IsSpace(first))
            return;
        if (ByteOf(escape) is { } code)
            bytes.Append((char)code);
        else if (lexicon.Strings == StringSyntax.Course && file.LineOf(span) != file.LineOf(openingQuote))
            Report(LexicalErrors.BadEscape(escape, span) with { Span = openingQuote, Notes = [new(span, "here")] });
        else if (lexicon.Strings != StringSyntax.None && escape != "")
            Report(LexicalErrors.BadEscape(escape, span));
    }

    private int? ByteOf(string escape) => escape switch
    {
        "n" => '\n',
        "t" => '\t',
        "\"" or "\\" => escape[0],
        ['^', >= '@' and <= '_'] => escape[1] - '@',
        ['^', >= 'a' and <= 'z'] when lexicon.Strings == StringSyntax.Appel => escape[1] - '`',
        "^?" when lexicon.Strings == StringSyntax.Appel => 127,
        [>= '0' and <= '9', _, _] when byte.TryParse(escape, CultureInfo.InvariantCulture, out var code) => code,
        _ => null,
    };

    private void AddString(Span span, Span closingQuote)
    {
        if (lexicon.Strings == StringSyntax.None)
            Report(LexicalErrors.NoStrings(span));
        else if (closingQuote.Length == 0 && lexicon.Strings == StringSyntax.Epita)
            Report(LexicalErrors.NeverClosedString(openingQuote), reach: span);
        else if (closingQuote.Length == 0)
            ReportUnclosedString(span);
        Add(TokenKind.StringLiteral, span, bytes.ToString());
    }

    private void ReportUnclosedString(Span span)
    {
        // A string that is broken over two lines seems to be two unclosed strings, but is one fault.
        var line = file.LineOf(span);
        if (line != lineOfUnclosedString + 1)
        {
            Report(LexicalErrors.UnclosedString(file, span));
            lineOfUnclosedString = line;
        }
        else if (faults.Count > 0)
        {
            faults[^1] = faults[^1].To(span);
        }
    }
}
