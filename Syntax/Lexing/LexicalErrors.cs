using System.Globalization;
using System.Text;

namespace Tiger.Syntax;

/// <summary>The wording of every lexical error.</summary>
internal static class LexicalErrors
{
    /// <summary>Whether a character shows as a space, or not at all.</summary>
    public static bool IsBlank(char character) =>
        char.IsWhiteSpace(character) || char.GetUnicodeCategory(character) == UnicodeCategory.Format;

    public static Diagnostic Stray(SourceFile file, Span span)
    {
        Rune.DecodeFromUtf16(file.Text.AsSpan(span.Start), out var rune, out _);
        var code = $"U+{rune.Value:X4}";
        var unexpected = $"unexpected character `{rune}`" + (rune.IsAscii ? "" : $" ({code})");
        return rune.Value switch
        {
            0xA0 => Error(span, "a no-break space (U+00A0) cannot stand between tokens", "this is not a plain space",
                "it often comes with text pasted from a handout; replace each one with a plain space"),
            <= char.MaxValue when IsBlank((char)rune.Value) || Rune.IsControl(rune) =>
                Error(span, $"unexpected invisible character {code}", help: "delete it, and any others like it"),
            '“' or '”' or '„' => CurlyQuotes(span),
            '–' or '—' or '−' or '‐' => Error(span, unexpected, "this is a dash", "write a plain minus sign, `-`"),
            '∗' or '×' => Error(span, unexpected, help: "write a plain `*`"),
            '≤' or '≥' or '≠' => Error(span, unexpected, help: "the comparisons are written `<=`, `>=` and `<>`"),
            '#' => Error(span, unexpected, help: "a comment is written `/* like this */`"),
            '\\' => Error(span, unexpected, help: "an escape such as `\\n` belongs inside a string"),
            '.' => Error(span, unexpected, help: "this dialect has no numbers with a point, and no records"),
            _ => Error(span, unexpected, "not part of Tiger, outside a string or a comment"),
        };
    }

    public static Diagnostic Foreign(ForeignSymbol symbol, Span span) =>
        Error(span, $"Tiger has no `{symbol.Text}`", help: symbol.Help);

    public static Diagnostic LineComment(string opener, Span span, Category category) =>
        new(category, span, $"`{opener}` does not start a comment in Tiger") { Help = "write `/* ... */`" };

    public static Diagnostic? InName(string name, Span span) =>
        name[0] == '_' ? Error(span, "a name cannot begin with `_`", help: "begin it with a letter")
        : Ascii.IsValid(name) ? null
        : Error(span, $"the name {Wording.Quote(name)} has a letter from outside ASCII",
            help: "a name is made of `a` to `z`, `A` to `Z`, digits and `_`");

    public static Diagnostic CurlyQuotes(Span span) =>
        Error(span, "a string needs straight quotes, and these are curly",
            help: "curly quotes come with text pasted from a handout; type `\"` in their place");

    public static Diagnostic SingleQuotes(Span span, StringSyntax strings) => strings == StringSyntax.None
        ? NoStrings(span)
        : Error(span, "a string needs double quotes", help: "write `\"...\"`, even for one character");

    public static Diagnostic NoStrings(Span span) =>
        Error(span, "this dialect has no string literals", help: "`print(chr(65))` prints a character by its code");

    public static Diagnostic UnclosedComment(SourceFile file, Span span, bool commentsNest) =>
        Error(new(span.Start, span.Start + 2), "this comment is never closed", "it opens here",
            commentsNest && file.Text.IndexOf("/*", span.Start + 2, StringComparison.Ordinal) >= 0
                ? "comments nest, so each `/*` inside it needs a `*/` of its own"
                : "end it with `*/`");

    public static Diagnostic UnclosedString(SourceFile file, Span span) =>
        Error(span, "this string is not closed on its line", "no closing `\"`",
            file.TextOf(span).Contains("\\\"", StringComparison.Ordinal)
                ? "`\\\"` is a quote inside the string, and does not end it; a backslash is written `\\\\`"
                : "end it with `\"`; a line break inside a string is written `\\n`");

    public static Diagnostic BadEscape(string escape, Span span) => escape switch
    {
        [>= '0' and <= '9', _, _] => Error(span, $"the escape `\\{escape}` is above 255", help: "a string holds bytes"),
        [>= '0' and <= '9', ..] => Error(span, $"the escape `\\{escape}` needs exactly three digits",
            help: $"write `\\{escape.PadLeft(3, '0')}`"),
        ['^', ..] => Error(span, $"`\\{escape}` is not a control character",
            help: "`\\^` takes a capital letter, or one of `@ [ \\ ] ^ _`"),
        _ when char.IsWhiteSpace(escape[0]) =>
            Error(new(span.Start, span.Start + 1), "this `\\` opens a gap in the string, and no `\\` closes it",
                help: "a gap holds only white space, as in `\\   \\`; a backslash itself is written `\\\\`"),
        "'" => Error(span, "unknown escape `\\'`", help: "`'` needs no backslash"),
        "r" => Error(span, "unknown escape `\\r`", help: "a carriage return is written `\\013`"),
        _ => Error(span, $"unknown escape `\\{escape}`",
            help: "the escapes are `\\n`, `\\t`, `\\\"`, `\\\\`, `\\^C` and three decimal digits, as in `\\065`"),
    };

    public static Diagnostic NeverClosedString(Span quote) =>
        Error(quote, "this string is never closed", "it opens here", "end it with `\"`");

    public static Diagnostic BadEpitaEscape(string escape, Span span) => escape[0] switch
    {
        >= '0' and <= '9' => Error(span, $"the escape `\\{escape}` is not a byte in octal",
            help: "write exactly three octal digits, from `\\000` to `\\377`"),
        'x' => Error(span, $"the escape `\\{escape}` needs exactly two hexadecimal digits", help: "as in `\\x0a`"),
        _ => Error(span, char.IsWhiteSpace(escape[0]) ? "this `\\` escapes nothing" : $"unknown escape `\\{escape}`",
            help: "the escapes are `\\a \\b \\f \\n \\r \\t \\v \\\" \\\\`, and bytes as in `\\101` or `\\x41`"),
    };

    public static Diagnostic IntegerTooLarge(Span span) =>
        Error(span, "this integer is too large", help: "an `int` has 32 bits, so the largest is 2147483647");

    public static Diagnostic LeadingZero(Span span) =>
        Error(span, "a number cannot have leading zeros in this dialect", help: "leave them out");

    public static Diagnostic BareFraction(string written, Span span) =>
        Error(span, "a number needs a digit before its point", help: $"write {Wording.Quote("0" + written)}");

    public static Diagnostic SecondPoint(Span span) => Error(span, "this number has a second point");

    public static Diagnostic FractionLength(int digits, RealSyntax reals, Span span) =>
        Error(span, $"this number has {Wording.Count(digits, "digit")} after its point",
            help: $"this dialect takes {reals.FewestDigits} to {reals.MostDigits}");

    private static Diagnostic Error(Span span, string message, string? label = null, string? help = null) =>
        new(Category.Lexical, span, message) { Label = label, Help = help };
}
