using Pidgin;

namespace Tiger.Syntax;

using static Pidgin.Parser;
using static Pidgin.Parser<char>;

internal sealed partial class Lexer
{
    /// <summary>The extent of an escape, right or wrong. <see cref="AppendEpitaEscape"/> judges it.</summary>
    private static Parser<char, Unit> AfterEpitaBackslash()
    {
        var digit = Token(char.IsAsciiDigit);
        var hexDigit = Token(char.IsAsciiHexDigit);
        return OneOf(
            digit.Then(digit.Optional()).Then(digit.Optional()).IgnoreResult(),
            Char('x').Then(hexDigit.Optional()).Then(hexDigit.Optional()).IgnoreResult(),
            Any.Then(Skip(char.IsLowSurrogate)),
            End);
    }

    private static int? EpitaByteOf(string escape) => escape switch
    {
        "a" => '\a',
        "b" => '\b',
        "f" => '\f',
        "n" => '\n',
        "r" => '\r',
        "t" => '\t',
        "v" => '\v',
        "\"" or "\\" => escape[0],
        [>= '0' and <= '3', >= '0' and <= '7', >= '0' and <= '7'] => Convert.ToInt32(escape, fromBase: 8),
        ['x', _, _] => Convert.ToInt32(escape[1..], fromBase: 16),
        _ => null,
    };

    private void AppendEpitaEscape(Span span)
    {
        var escape = file.TextOf(span)[1..];
        if (EpitaByteOf(escape) is { } code)
            bytes.Append((char)code);
        else if (escape != "")
            Report(LexicalErrors.BadEpitaEscape(escape, span));
    }
}
