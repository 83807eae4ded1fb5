using System.Globalization;
using Pidgin;

namespace Tiger.Syntax;

using static Pidgin.Parser;
using static Pidgin.Parser<char>;

/// <summary>The grammar of one line of SPIM assembly. It knows no mnemonic: that is the assembler's table.</summary>
/// <remarks>
/// <code>
/// line      = { statement | ";" } [ "#" comment ]
/// statement = name ":" | name "=" sum | name { operand }
/// operand   = register | string | real | base | sum [ base | ":" sum ]
/// base      = "(" register ")"
/// sum       = [ sign ] term { sign term }
/// term      = name | number | character
/// </code>
/// A comma is white space, as it is to SPIM. So <c>1 -2</c> is two operands, and <c>1 - 2</c> and <c>1-2</c> are one.
/// </remarks>
internal sealed class AsmGrammar
{
    private static readonly Dictionary<string, int> Registers = RegisterNames.Numbers();

    private static readonly Parser<char, Unit> Blanks = Token(IsBlank).SkipMany();
    private static readonly Parser<char, Unit> Separators = Token(next => IsBlank(next) || next == ',').SkipMany();
    private static readonly Parser<char, char> Sign = Token(next => next is '+' or '-');
    private static readonly Parser<char, Unit> Digits = Token(char.IsAsciiDigit).SkipAtLeastOnce();
    private static readonly Parser<char, Unit> EndOfWord = Not(Token(IsInName));

    private static readonly Parser<char, string> Name =
        TextOf(Token(next => IsInName(next) && !char.IsAsciiDigit(next)).Then(Token(IsInName).SkipMany()));

    private static readonly Parser<char, long> Number = OneOf(
            Try(CIString("0x")).Then(Numeral(char.IsAsciiHexDigit, NumberStyles.AllowHexSpecifier)),
            Numeral(char.IsAsciiDigit, NumberStyles.None))
        .Before(EndOfWord);

    private static readonly Parser<char, char> Escape = Char('\\').Then(OneOf(
        Char('n').ThenReturn('\n'),
        Char('t').ThenReturn('\t'),
        Char('r').ThenReturn('\r'),
        Char('0').ThenReturn('\0'),
        OneOf("\\'\"")));

    private static readonly Parser<char, long> Character =
        Escape.Or(Token(char.IsAscii)).Between(Char('\'')).Select(character => (long)character);

    private static readonly Parser<char, Unit> Exponent = CIChar('e').Then(Sign.Optional()).Then(Digits);

    private static readonly Parser<char, double> Real =
        TextOf(Sign.Optional().Then(Digits).Then(Exponent.Or(Char('.').Then(Digits.Optional()).Then(
                Exponent.Optional().IgnoreResult()))))
            .Before(EndOfWord)
            .Select(text => double.Parse(text, CultureInfo.InvariantCulture));

    private static readonly Parser<char, string> Quoted =
        TextOf(Char('\\').Then(Any).Or(AnyCharExcept('"')).SkipMany()).Between(Char('"'));

    private readonly Parser<char, IEnumerable<AsmStatement>> line;

    /// <summary>Where the line that is being read starts in the source.</summary>
    private int lineStart;

    public AsmGrammar()
    {
        var register = Spanned(
            Try(Lookahead(Char('$')).Then(Name).Where(Registers.ContainsKey)),
            (name, span) => new AsmRegister(Registers[name], span));
        var term = OneOf(
                Spanned(Name, (name, span) => new AsmTerm(name, 0, span)),
                Spanned(Number.Or(Character), (number, span) => new AsmTerm(null, number, span)))
            .Labelled("a number or a name");
        var signedTerm = Map((sign, each) => each with { IsNegated = sign == '-' }, Sign.Before(Blanks), term);
        var negativeOperand = Token(IsBlank).SkipAtLeastOnce().Then(Char('-')).Then(Digits);
        var nextTerm = Try(Not(Try(negativeOperand)).Then(Blanks).Then(Lookahead(Sign))).Then(signedTerm);
        var sum = Spanned(
            Map((first, rest) => rest.Prepend(first), signedTerm.Or(term), nextTerm.Many()),
            (terms, span) => new AsmSum([.. terms], span));
        var baseRegister = Spanned(
            register.Labelled("a register").Between(Blanks).Between(Char('('), Char(')').Labelled("`)`")),
            (each, span) => new AsmIndexed(null, each, span));
        var count = Symbol(':').Then(sum);
        var operand = OneOf(
            register.Cast<AsmOperand>(),
            Spanned(Quoted, AsmOperand (text, span) => new AsmString(text, span)),
            Spanned(Try(Real), AsmOperand (value, span) => new AsmReal(value, span)),
            baseRegister.Cast<AsmOperand>(),
            sum.Before(Blanks).Bind(first => OneOf(
                baseRegister.Select(AsmOperand (rest) => rest with { Offset = first, Span = first.Span.To(rest.Span) }),
                count.Select(AsmOperand (times) => new AsmRepeated(first, times, first.Span.To(times.Span))),
                Return<AsmOperand>(first))));
        var operands = Separators.Then(operand.Before(Separators).Many()).Before(EndOfStatement("an operand"));
        var head = Spanned(Name, (name, span) => new AsmLabel(name, span)).Before(Blanks);
        var statement = head.Bind(label => OneOf(
            Char(':').ThenReturn<AsmStatement>(label),
            Symbol('=').Then(sum).Before(Blanks).Before(EndOfStatement("the end of the line"))
                .Select(AsmStatement (value) => new AsmConstant(label.Name, label.NameSpan, value)),
            operands.Select(AsmStatement (all) => new AsmCommand(label.Name, label.NameSpan, [.. all]))));
        var gaps = Token(next => IsBlank(next) || next == ';').SkipMany();
        line = gaps.Then(statement.Before(gaps).Many()).Before(EndOfStatement("a label or an instruction"));
    }

    public static bool IsBlank(char character) => character is ' ' or '\t' or '\r' or '\f';

    public static bool IsInName(char character) =>
        char.IsAsciiLetterOrDigit(character) || character is '_' or '.' or '$';

    public static bool IsCharacter(string text) => Character.Before(End).Parse(text).Success;

    /// <param name="start">The offset of the line in the source.</param>
    public Result<char, IEnumerable<AsmStatement>> Parse(ReadOnlySpan<char> text, int start)
    {
        lineStart = start;
        return line.Parse(text);
    }

    private static Parser<char, Unit> EndOfStatement(string expected) =>
        End.Or(Lookahead(OneOf('#', ';')).IgnoreResult()).Labelled(expected);

    private static Parser<char, Unit> Symbol(char symbol) => Char(symbol).Then(Blanks);

    private static Parser<char, string> TextOf<T>(Parser<char, T> parser) => parser.Slice((text, _) => text.ToString());

    /// <summary>One that is too large for a <c>long</c> becomes the largest, which is too large for a word.</summary>
    private static Parser<char, long> Numeral(Func<char, bool> isDigit, NumberStyles style) =>
        Token(isDigit).SkipAtLeastOnce().Slice((digits, _) =>
            ulong.TryParse(digits, style, null, out var number) ? long.CreateSaturating(number) : long.MaxValue);

    private Parser<char, TResult> Spanned<T, TResult>(Parser<char, T> parser, Func<T, Span, TResult> make) => Map(
        (start, value, end) => make(value, new(lineStart + start, lineStart + end)),
        CurrentOffset,
        parser,
        CurrentOffset);
}
