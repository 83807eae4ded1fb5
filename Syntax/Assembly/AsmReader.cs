using System.Text;
using Pidgin;

namespace Tiger.Syntax;

/// <summary>Reads a file of assembly line by line, so that an error spoils only its own line.</summary>
internal static class AsmReader
{
    private const string Punctuation = "\"'#(),:;=+-";

    public static AsmFile Read(SourceFile source, DiagnosticBag diagnostics)
    {
        var grammar = new AsmGrammar();
        var statements = ImmutableArray.CreateBuilder<AsmStatement>();
        for (var number = 1; number <= source.LineCount && !diagnostics.HasEnough; number++)
        {
            var line = source.Line(number);
            var result = grammar.Parse(source.View(line), line.Start);
            if (result.Success)
                statements.AddRange(result.Value);
            else
                diagnostics.Add(Explain(result.Error!, source.TextOf(line), line.Start));
        }
        if (source.Text.AsSpan().IndexOfAnyExceptInRange('\0', '\x7F') is >= 0 and var index)
            diagnostics.Add(NotAscii(CharacterAt(source.Text, index, source.Start)));
        return new(source, statements.ToImmutable());
    }

    private static Diagnostic Explain(ParseError<char> error, string line, int start)
    {
        var offset = Math.Min((int)error.ErrorOffset, line.Length);
        if (OpenQuote(line) is { } quote && quote <= offset)
            return Unclosed(new(start + quote, start + line.Length), line[quote]);
        var expected = error.Expected.Select(each => each.Label).OfType<string>().Distinct().Order()
            .DefaultIfEmpty("an operand");
        if (offset == line.Length)
            return Unexpected(new(start + offset, start + offset), "the end of the line", expected);

        var word = WordAround(line, offset);
        if (word.Length > 0 && char.IsAsciiDigit(line[word.Start]) && word.Start < offset)
            return BadNumber(new(start + word.Start, start + word.End), line[word.Start..word.End]);
        var isWord = AsmGrammar.IsInName(line[offset]);
        var span = isWord ? new(start + offset, start + word.End) : CharacterAt(line, offset, start);
        var found = Wording.Quote(line[offset..(span.End - start)]);
        var isKnown = isWord || AsmGrammar.IsBlank(line[offset]) || Punctuation.Contains(line[offset]);
        return isKnown ? Unexpected(span, found, expected) : Stray(span, found);
    }

    /// <summary>Where a string or a character starts that is not closed as it should be.</summary>
    private static int? OpenQuote(string line)
    {
        for (var index = 0; index < line.Length && line[index] != '#'; index++)
        {
            if (line[index] is not ('"' or '\''))
                continue;
            var open = index;
            do
                index += line[index] == '\\' ? 2 : 1;
            while (index < line.Length && line[index] != line[open]);
            if (index >= line.Length || (line[open] == '\'' && !AsmGrammar.IsCharacter(line[open..(index + 1)])))
                return open;
        }
        return null;
    }

    private static Span WordAround(string line, int offset)
    {
        var (start, end) = (offset, offset);
        while (start > 0 && AsmGrammar.IsInName(line[start - 1]))
            start--;
        while (end < line.Length && AsmGrammar.IsInName(line[end]))
            end++;
        return new(start, end);
    }

    private static Span CharacterAt(string text, int index, int start)
    {
        Rune.DecodeFromUtf16(text.AsSpan(index), out _, out var length);
        return new(start + index, start + index + length);
    }

    private static Diagnostic Unclosed(Span span, char quote) => quote == '"'
        ? new(Category.Lexical, span, "this string is not closed") { Help = "end it with `\"` on the same line" }
        : new(Category.Lexical, span, "this is not one character between quotes")
        {
            Help = "write 'a' or '\\n'; a string takes double quotes",
        };

    private static Diagnostic BadNumber(Span span, string text) =>
        new(Category.Lexical, span, $"{Wording.Quote(text)} is not a number")
        {
            Help = "write 255, 0xff or 2.5; a name cannot start with a digit",
        };

    private static Diagnostic Stray(Span span, string found) =>
        new(Category.Lexical, span, $"{found} has no meaning in SPIM's assembly")
        {
            Help = found == "`%`" ? "SPIM has no %hi or %lo: use `la`, or name the label in the load or store"
                : "a comment starts with `#`",
        };

    private static Diagnostic Unexpected(Span span, string found, IEnumerable<string> expected) =>
        new(Category.Syntax, span, $"expected {Wording.List(expected, "or")}, found {found}");

    private static Diagnostic NotAscii(Span span) =>
        new(Category.Warning, span, "SPIM 8 hangs on a character that is not ASCII, even in a comment")
        {
            Help = "remove it; in a string, give its bytes with `.byte`",
        };
}
