using System.Globalization;
using Pidgin;

namespace Tiger.Syntax;

using static Pidgin.Parser;
using static Pidgin.Parser<char>;

internal sealed partial class Lexer
{
    private static Parser<char, Unit> Digits => Skip(char.IsAsciiDigit);

    private Parser<char, Unit> WholePart => lexicon.ZeroEndsNumber ? Exactly("0").Or(Digits) : Digits;

    private Parser<char, Unit> Number() => Rule(
        lexicon.Reals is null ? WholePart : WholePart.Before(Char('.').Then(Digits).Optional()),
        span =>
        {
            var written = file.TextOf(span);
            if (lexicon.Reals is { } reals && written.Contains('.'))
                AddReal(written, span, reals);
            else
                AddInteger(written, span);
        });

    private Parser<char, Unit> BareFraction() =>
        Rule(Try(Char('.').Then(Token(char.IsAsciiDigit))).Then(Digits), span =>
        {
            if (tokens is [.., { Kind: TokenKind.RealLiteral } before] && before.Span.End == span.Start)
            {
                Report(LexicalErrors.SecondPoint(span));
                return;
            }
            Report(LexicalErrors.BareFraction(file.TextOf(span), span));
            Add(TokenKind.RealLiteral, span, file.TextOf(span));
        });

    private void AddInteger(string written, Span span)
    {
        var mayBeLeast = lexicon.HasLeastInt && tokens is [.., { Kind: TokenKind.Minus }];
        if (!uint.TryParse(written, CultureInfo.InvariantCulture, out var value)
            || value > int.MaxValue + (mayBeLeast ? 1u : 0u))
        {
            Report(LexicalErrors.IntegerTooLarge(span));
        }
        else if (!lexicon.IntegersMayStartWithZero && written is ['0', _, ..])
        {
            Report(LexicalErrors.LeadingZero(span));
        }
        Add(TokenKind.IntLiteral, span, written, (int)value);
    }

    private void AddReal(string written, Span span, RealSyntax reals)
    {
        var digits = written.Length - written.IndexOf('.') - 1;
        if (!reals.MayStartWithZero && written is ['0', not '.', ..])
            Report(LexicalErrors.LeadingZero(span));
        else if (digits < reals.FewestDigits || digits > reals.MostDigits)
            Report(LexicalErrors.FractionLength(digits, reals, span));
        Add(TokenKind.RealLiteral, span, written);
    }
}
