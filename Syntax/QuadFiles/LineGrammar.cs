using Pidgin;
using Tiger.Ir.QuadFiles;

namespace Tiger.Syntax.QuadFiles;

using static Pidgin.Parser;
using static Pidgin.Parser<char>;

/// <summary>A name, or a type, with the length that may follow it in brackets.</summary>
internal sealed record Sized(Word Name, Word? Length);

internal sealed record TypedWord(Sized Type, Word Name);

internal sealed record FunctionHeading(Word Result, Word Name, IEnumerable<TypedWord> Parameters);

/// <summary>
/// The shapes of the lines of a quad file. Each parser reads one trimmed line, and counts from its start.
/// </summary>
internal static class LineGrammar
{
    private static readonly Parser<char, Unit> Blanks = Token(next => next is ' ' or '\t').SkipMany();

    private static readonly Parser<char, Unit> Separators = Token(next => next is ' ' or '\t' or ',').SkipMany();

    private static readonly Parser<char, Word> Field = Map(
        (start, text) => new Word(text, new(start, start + text.Length)),
        CurrentOffset,
        Token(next => IsInName(next) || next == '-').AtLeastOnceString());

    private static readonly Parser<char, Word?> Length =
        Named("a length").Between(Symbol('['), Symbol(']')).Optional().Select(Word? (each) => each.GetValueOrDefault());

    /// <summary><c>int f(int n, float[4] a):</c></summary>
    public static Parser<char, FunctionHeading> Signature { get; } = Map(
        (result, name, parameters) => new FunctionHeading(result, name, parameters),
        Named("a result type"),
        Named("the function's name").Before(Symbol('(')),
        TypeThenName.Separated(Symbol(',')).Before(Symbol(')')).Before(Symbol(':').Optional()).Before(EndOfLine));

    /// <summary>After <c>start_function</c>, in later years: <c>f(int n): int</c> or <c>f(n: int): int</c>.</summary>
    public static Parser<char, FunctionHeading> Header { get; } = Map(
        (name, parameters, result) =>
            new FunctionHeading(result.GetValueOrDefault(name with { Text = "void" }), name, parameters),
        Named("the function's name").Before(Symbol('(')),
        Try(NameThenType).Or(TypeThenName).Separated(Symbol(',')).Before(Symbol(')')),
        Symbol(':').Optional().Then(Named("a result type").Optional()).Before(EndOfLine));

    public static Parser<char, Word> FunctionName { get; } = Named("the function's name").Before(EndOfLine);

    /// <summary>What follows <c>declare</c>: <c>n: int</c> or <c>a: [4] float</c>.</summary>
    public static Parser<char, TypedWord> Declaration { get; } = NameThenType.Before(EndOfLine);

    /// <summary>What follows <c>int-list:</c> or <c>float-list:</c>.</summary>
    public static Parser<char, IEnumerable<Sized>> Items { get; } =
        Separators.Then(WithLength("a name").Before(Separators).Many()).Before(End.Labelled("a name"));

    /// <summary>An opcode and its operands.</summary>
    public static Parser<char, IEnumerable<Word>> Fields { get; } =
        Separators.Then(Field.Labelled("an instruction").Before(Separators).AtLeastOnce())
            .Before(End.Labelled("a name or a number"));

    public static Parser<char, Word> Label { get; } = Named("a label").Before(Symbol(':')).Before(EndOfLine);

    private static Parser<char, TypedWord> TypeThenName =>
        Map((type, name) => new TypedWord(type, name), WithLength("a type"), Named("the parameter's name"));

    private static Parser<char, TypedWord> NameThenType => Map(
        (name, length, type) => new TypedWord(new(type, length), name),
        Named("a name").Before(Symbol(':')),
        Length,
        Named("a type"));

    private static Parser<char, Unit> EndOfLine => End.Labelled("the end of the line");

    public static bool IsInName(char character) =>
        char.IsAsciiLetterOrDigit(character) || character is '_' or '$' or '.';

    private static Parser<char, char> Symbol(char symbol) => Char(symbol).Labelled($"`{symbol}`").Before(Blanks);

    private static Parser<char, Word> Named(string what) => Field.Labelled(what).Before(Blanks);

    private static Parser<char, Sized> WithLength(string what) =>
        Map((name, length) => new Sized(name, length), Named(what), Length);
}
