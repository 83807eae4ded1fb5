using System.Text;
using FsCheck;
using FsCheck.Fluent;
using Tiger.Driver;
using static Tiger.Generators.Rules;

namespace Tiger.Tests.Properties;

/// <summary>Demands a proper answer from <c>--run FILE.s</c>, whatever the file holds and whatever it does.</summary>
internal static class AssemblyFuzzer
{
    private const int LargestOriginal = 6000;

    private static readonly string[] Labels = ["main", "first", "second", "last"];

    private static readonly OperandChoices Operands = new(
        ["$zero", "$v0", "$a0", "$a1", "$a2", "$t0", "$s0", "$sp", "$sp", "$ra", "$gp"],
        Labels,
        ["0($sp)", "-4($sp)", "-7($sp)", "4096($sp)", "($a0)", "($gp)", "cell", "cell+2", "cell($t0)", "main", "last"],
        ["0", "7"]);

    private static readonly string[] OddLines =
    [
        ".data", ".text", ".data 0x10000000", ".data 0x13fffffc", ".data 0xffffffff", ".text 0x00400024", ".text 0",
        ".text 0x00410001", ".space 0x7fffffff", ".space 3", ".align 16", ".align 0", ".align -1", ".word main:3",
        ".word main", ".byte 1:0x7fffffff", ".half 'a'", ".double 1e999", ".comm cell, 0x7fffffff", ".extern e 8",
        ".lcomm l 0", "k = k", "k = main - 4", "main = 4", "j k", ".asciiz \"\\777\\x\\\"\"", ".globl main main", "x:",
    ];

    private static readonly Encoding[] Encodings =
        [Encoding.UTF8, Encoding.Unicode, Encoding.BigEndianUnicode, Encoding.UTF32];

    private static readonly Lazy<string[]> Fixtures = new(() =>
    [
        .. Directory.EnumerateFiles(Repository.PathOf("fixtures"), "*.s", SearchOption.AllDirectories)
            .Order(StringComparer.Ordinal)
            .Select(path => File.ReadAllText(path, Encoding.Latin1))
            .Where(text => text.Length <= LargestOriginal),
    ]);

    /// <summary>The fixtures, with bytes, tokens and lines changed, in any encoding.</summary>
    public static Arbitrary<FuzzInput> Damaged { get; } = Arb.From(
        from count in Any(1, 1, 2, 3, 8)
        from text in Enumerable.Range(0, count).Aggregate(Any(Fixtures.Value), (each, _) => each.SelectMany(Damage))
        from bytes in Pick((6, () => Any(text)), (1, () => Any(Encodings).Select(each => Encoded(text, each))))
        from options in Options()
        select new FuzzInput(bytes, options),
        Fuzzer.Shrink);

    /// <summary>Programs that assemble, and then do anything at all.</summary>
    public static Arbitrary<FuzzInput> Wild { get; } = Arb.From(
        from blocks in All(Labels.Select(label => Gen.Choose(0, 8).SelectMany(WildLine().ArrayOf)
            .Select(lines => $"{label}:\n{string.Join('\n', lines)}\n")))
        from options in Options()
        select new FuzzInput($".data\ncell: .word first, 7\n.text\n{string.Concat(blocks)}", options),
        Fuzzer.Shrink);

    /// <summary>What is wrong with the command's answer; null when it is a run or a proper refusal.</summary>
    public static string? Complaint(FuzzInput input, Action<int>? onStatus = null) => Watchdog.Guard(
        () =>
        {
            using var folder = new TemporaryFolder();
            File.WriteAllText(folder.PathOf("test.s"), input.Bytes, Encoding.Latin1);
            var result = Cli.RunWithInput("12\nsome text\n"u8.ToArray(), [.. input.Options, folder.PathOf("test.s")]);
            onStatus?.Invoke(result.Status);

            // A program that ran chooses any status, and --stats has then said something.
            var isProper = result.Errors != "" && !result.Errors.Contains("internal error", StringComparison.Ordinal);
            return isProper ? null : $"status {result.Status}: {result.Errors}";
        },
        () => "the command");

    private static Gen<ImmutableArray<string>> Options() =>
        from checking in Any("--check-calls", "--profile")
        from format in Any("human", "human", "json")
        select ImmutableArray.Create("--run", "--stats", "--max-steps=20000", checking, $"--error-format={format}");

    private static string Encoded(string text, Encoding encoding) =>
        Encoding.Latin1.GetString([.. encoding.Preamble, .. encoding.GetBytes(text)]);

    private static Gen<string> Damage(string text) => Pick(
        (2, () => Fuzzer.Damage(text)),
        (1, () => Any(OddLines).SelectMany(line => Insert(line, text))),
        (1, () => WildLine().SelectMany(line => Insert(line, text))));

    private static Gen<string> Insert(string line, string text) =>
        Gen.Choose(0, text.Length).Select(at => text.Insert(text.AsSpan(0, at).LastIndexOf('\n') + 1, $"{line}\n"));

    private static Gen<string> WildLine() => Pick(
        (6, () => Among(AssemblyLines.Forms).SelectMany(row => AssemblyLines.Of(row.Mnemonic, row.Form, Operands))),
        (2, () => Gen.Choose(0, 18).Select(service => $"li $v0, {service}; syscall")),
        (2, () => Any(Labels).Select(label => $"jal {label}")),
        (2, () => Any("jr $ra", "addiu $sp, $sp, -8", "sw $ra, 0($sp)", "lw $ra, 0($sp)", "move $a0, $sp")));
}
