using System.Text;
using System.Text.RegularExpressions;
using FsCheck;
using FsCheck.Fluent;
using Tiger.Driver;
using static Tiger.Generators.Rules;

namespace Tiger.Tests.Properties;

/// <summary>A file for the command, each character of which is one byte, and the options to give with it.</summary>
internal sealed record FuzzInput(string Bytes, ImmutableArray<string> Options)
{
    public override string ToString() => $"{Bytes}\n\nbytes:   {new Text(Bytes)}\noptions: {string.Join(' ', Options)}";
}

/// <summary>Damages the bytes and tokens of real programs, and demands a proper answer from the command.</summary>
internal static partial class Fuzzer
{
    private const int LargestOriginal = 6000;

    private static readonly string[] Oddities =
    [
        "/*", "*/", "\"", "\\", "\\^", "\\999", "(", ")", "[", "]", "{", "}", ";", ",", ":=", ".", "-", "**", "#", ":",
        "\n", "\r", "\t", "\0", "\u00ff", "\u00ef\u00bb\u00bf", "\u00e2\u0080\u009c", "\u00f0\u009f\u0090\u00af", "0",
        "2147483647", "2147483648", "99999999999999999999", "1.", "0.5", "nil", "break", "end", "main", "int", "string",
    ];

    private static readonly Lazy<string[]> Fixtures = new(() =>
    [
        .. Directory.EnumerateFiles(Repository.PathOf("fixtures"), "*", SearchOption.AllDirectories)
            .Where(path => Path.GetExtension(path) is ".tig" or ".tiger" or ".ir")
            .Order(StringComparer.Ordinal)
            .Select(path => File.ReadAllText(path, Encoding.Latin1))
            .Where(text => text.Length is > 0 and <= LargestOriginal),
    ]);

    /// <summary>Generated programs join the fixtures, so that each of the five readers gets its share.</summary>
    private static readonly Lazy<Sample[]> Generated = new(() =>
    [
        .. Enum.GetValues<Dialect>().SelectMany(dialect =>
            Seeds.Programs(dialect, 30).OrderBy(sample => sample.Source.Length).Take(15)),
    ]);

    public static Arbitrary<FuzzInput> Damaged { get; } = Arb.From(
        from original in Pick(
            (3, () => Any(Fixtures.Value).Select(text => new FuzzInput(text, []))),
            (2, () => Any(Generated.Value).Select(sample => new FuzzInput(sample.Source, [sample.DialectOption]))))
        from count in Any(1, 1, 1, 2, 3, 8)
        from bytes in Enumerable.Range(0, count).Aggregate(Any(original.Bytes), (text, _) => text.SelectMany(Damage))
        from options in Options(original.Options)
        select new FuzzInput(bytes, options),
        Shrink);

    /// <summary>Text that never was a program: any characters, or any tokens.</summary>
    public static Arbitrary<FuzzInput> Arbitrary { get; } = Arb.From(
        from length in Gen.Choose(0, 40)
        from pieces in Pick(
            (1, () => Gen.Choose(0, 255).Select(code => $"{(char)code}").ArrayOf(length)),
            (1, () => Gen.Choose(' ', '~').Select(code => $"{(char)code}").ArrayOf(length)),
            (3, () => Pick((1, () => Any(Oddities)), (3, ForeignToken)).Select(token => token + " ").ArrayOf(length)))
        from dialect in AnyDialect()
        from options in Options([dialect])
        select new FuzzInput(string.Concat(pieces), options),
        Shrink);

    /// <summary>What is wrong with the command's answer; null when it is a result or a proper refusal.</summary>
    public static string? Complaint(FuzzInput input, Action<int>? onStatus = null) => Watchdog.Guard(
        () =>
        {
            var result = Cli.RunWithInput(Encoding.Latin1.GetBytes(input.Bytes), [.. input.Options, "-o", "-", "-"]);
            onStatus?.Invoke(result.Status);
            return result switch
            {
                { Status: < 0 or > (int)Category.Type } => $"status {result.Status}: {result.Errors}",
                { Status: not 0, Errors: "", Output: "" } => $"status {result.Status}, with no message",
                _ => null,
            };
        },
        () => "the command");

    private static Gen<string> AnyDialect() =>
        Any(Enum.GetValues<Dialect>()).Select(each => Sample.Of(each, "").DialectOption);

    private static Gen<ImmutableArray<string>> Options(ImmutableArray<string> known) =>
        from dialect in Pick(
            (8, () => Any(known)),
            (2, () => Any<ImmutableArray<string>>([[]])),
            (1, () => AnyDialect().Select(ImmutableArray.Create)))
        from other in Pick(
            (3, () => Any("--verify-each")),
            (1, () => Any(
                "-O0", "-O1", "--unchecked", "--allocator=local", "--error-format=json", "--error-format=short")),
            (1, () => Any(
                "--course", "--emit=tokens", "--emit=token-types", "--emit=parse-tree", "--emit=symbols",
                "--emit=quads")))
        select dialect.Add(other);

    public static Gen<string> Damage(string text) => text == "" ? Any(Oddities) : Pick(
        (1, () => DamageBytes(text)),
        (3, () => Token().Matches(text) is { Count: > 0 } tokens
            ? DamageTokens(text, tokens.ToArray())
            : DamageBytes(text)));

    private static Gen<string> DamageBytes(string text) =>
        from at in Gen.Choose(0, text.Length - 1)
        from length in Any(1, 1, 2, 10, 100).Select(most => Math.Min(most, text.Length - at))
        from damaged in Pick(
            (2, () => Gen.Choose(0, 255).Select(code => text.Remove(at, 1).Insert(at, $"{(char)code}"))),
            (2, () => Any(Oddities).Select(oddity => text.Insert(at, oddity))),
            (2, () => Any(text.Remove(at, length))),
            (1, () => Any(text.Insert(at, text.Substring(at, length)))),
            (1, () => Any(text[..at])))
        select damaged;

    /// <summary>A token of the same class most often gets past the parser, and so tests the later passes.</summary>
    private static Gen<string> DamageTokens(string text, Match[] tokens) =>
        from token in Any(tokens)
        from replacement in Pick(
            (6, () => Among(tokens.Select(each => each.Value).Where(other => ClassOf(other) == ClassOf(token.Value)))),
            (When(char.IsAsciiDigit(token.Value[0]), 20), () =>
                Any(Extremes.Integers).Select(value => $"{value & int.MaxValue}")),
            (2, () => Any("")),
            (1, () => Any($"{token} {token}")),
            (1, () => Any(tokens).Select(other => $"{other} {token}")),
            (1, () => Any(Oddities)),
            (1, ForeignToken))
        select text.Remove(token.Index, token.Length).Insert(token.Index, replacement);

    private static Gen<string> ForeignToken() =>
        Any(Generated.Value).SelectMany(sample => Among(Token().Matches(sample.Source))).Select(token => token.Value);

    private static char ClassOf(string token) => token[0] switch
    {
        >= '0' and <= '9' => '0',
        '+' or '-' or '*' or '/' or '<' or '>' or '=' or '&' or '|' => '+',
        var first when char.IsAsciiLetter(first) => token.Length <= 3 ? 'x' : 'w',
        var other => other,
    };

    /// <summary>Drops runs of tokens, long runs first.</summary>
    public static IEnumerable<FuzzInput> Shrink(FuzzInput input)
    {
        int[] cuts = [0, .. Token().Matches(input.Bytes).Skip(1).Select(token => token.Index), input.Bytes.Length];
        for (var length = cuts.Length / 2; length > 0 && input.Bytes != ""; length -= length > 8 ? length / 2 : 1)
        {
            for (var first = 0; first + length < cuts.Length; first += length > 8 ? length : 1)
                yield return input with { Bytes = input.Bytes[..cuts[first]] + input.Bytes[cuts[first + length]..] };
        }
    }

    [GeneratedRegex("""[A-Za-z_$][\w$]*|\d+(\.\d*)?|"(\\.|[^"\\\n])*"|:=|[<>=!]=|<>|\*\*|\S""")]
    private static partial Regex Token();
}
