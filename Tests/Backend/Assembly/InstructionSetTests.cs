using FsCheck;
using FsCheck.Fluent;
using Tiger.Backend;
using Tiger.Driver;
using Tiger.Tests.Properties;
using static Tiger.Generators.Rules;

namespace Tiger.Tests;

/// <summary>Every form in the assembler's table is as long as on SPIM, and leaves the same state behind.</summary>
internal sealed class InstructionSetTests
{
    /// <summary>A try that stops or draws a warning is no case, and most tries of a trap do stop.</summary>
    private const int CasesPerForm = 5, MostTries = 200;

    private const string Start = """
        .data
        cells: .space 24
        .extern small 8
        .text
        main:
        la $s0, cells
        li $s1, 4
        la $s2, cells - 70000

        """;

    /// <summary>Prints the length of the case, which $s3 and $s4 enclose, and all that it may have changed.</summary>
    private const string End = """
        li $v0, 10; syscall
        show:
        move $s7, $ra
        subu $a0, $s4, $s3; jal word
        move $a0, $s5; jal word
        move $a0, $t0; jal word
        move $a0, $t1; jal word
        move $a0, $t2; jal word
        mflo $a0; jal word
        mfhi $a0; jal word
        mfc1 $a0, $f0; jal word
        mfc1 $a0, $f1; jal word
        mfc1 $a0, $f2; jal word
        mfc1 $a0, $f4; jal word
        li $a0, 0; bc1f flag; li $a0, 1
        flag: jal word
        lw $a0, cells+4; jal word
        lw $a0, cells+8; jal word
        lw $a0, later+4; jal word
        lw $a0, small; jal word
        li $a0, 10; li $v0, 11; syscall
        jr $s7
        word:
        li $v0, 1; syscall
        li $a0, 32; li $v0, 11; syscall
        jr $ra
        .data
        later: .word 0x81828384, 0x11f2f314, 5, 6

        """;

    /// <summary>These end or leave a case, and SPIM 8 gets <c>sc</c> wrong. Other tests have them.</summary>
    private static readonly string[] Untried = ["break", "syscall", "j", "jr", "jal", "jalr", "sc"];

    /// <summary>Of the condition flags, only the first works on SPIM 8.</summary>
    private static readonly OperandChoices Operands = new(
        ["$t0", "$t1", "$t1", "$zero"],
        ["end_N"],
        ["cells", "cells+4", "cells+5", "later", "later+6", "4($s0)", "($s0)", "cells($s1)", "70004($s2)", "small"],
        ["0"]);

    [Test]
    public void EachFormDoesWhatItDoesOnSpim()
    {
        Spim.Require();
        List<(string Instruction, string Code)> cases = [];
        foreach (var (mnemonic, form) in AssemblyLines.Forms.Where(row => !Untried.Contains(row.Mnemonic)))
        {
            var tries = Enumerable.Range(cases.Count + 1, MostTries)
                .Select(number => Seeds.Draw(Arb.From(Case(mnemonic, form)), (ulong)number))
                .Where(each => !CrashesSpim(each.Instruction) && IsQuiet(each.Code))
                .Take(CasesPerForm)
                .Select((each, index) => (each.Instruction, each.Code.Replace("_N", $"_{cases.Count + index}")))
                .ToList();
            Assert.That(tries, Is.Not.Empty, $"Every try of {mnemonic} stops, or draws a warning.");
            cases.AddRange(tries);
        }
        var code = string.Concat(cases.Select(each => each.Code));
        IEnumerable<string> Labelled(CliResult result) =>
            result.Output.Split('\n').Zip(cases, (line, each) => $"{each.Instruction}: {line}");

        var (ours, spim) = (Run(code), Spim.Run(Start + code + End, null, Spim.Roomy));

        Assert.That(spim.Errors, Is.Empty);
        Assert.That(Labelled(ours).ToList(), Has.Count.EqualTo(cases.Count).And.EqualTo(Labelled(spim).ToList()));
    }

    /// <summary>SPIM 8 dies of a trap with a negative immediate.</summary>
    private static bool CrashesSpim(string instruction) =>
        instruction.StartsWith('t') && instruction.Contains(", -", StringComparison.Ordinal);

    private static bool IsQuiet(string code)
    {
        var source = new SourceFile("", $"{Start}{code}show: li $v0, 10; syscall\n.data\nlater: .space 16");
        var diagnostics = new DiagnosticBag();
        var program = AssemblyLoader.Assemble(source.Map, diagnostics)!;
        var host = new Host(source, Stream.Null, Stream.Null, Stream.Null);
        host.Run(new AssemblyRun(program, host, checksCalls: false, diagnostics.Add));
        return diagnostics.InOrder().IsEmpty;
    }

    private static CliResult Run(string code)
    {
        using var folder = new TemporaryFolder();
        return folder.Run("--run", folder.Write("test.s", Start + code + End));
    }

    /// <summary>$s5 tells whether a branch was taken, and whether it skipped the next instruction.</summary>
    private static Gen<(string Instruction, string Code)> Case(string mnemonic, InstructionForm form) =>
        from instruction in AssemblyLines.Of(mnemonic, form, Operands)
        from integers in AssemblyLines.Number.ArrayOf(2)
        from reals in Any("2.5", "0.75", "1000.125", "3.0e10").ArrayOf(3)
        let load = mnemonic.EndsWith(".d", StringComparison.Ordinal) ? "li.d" : "li.s"
        select ($"{instruction} on {string.Join(' ', integers)} {string.Join(' ', reals)}", $"""
            li $t0, {integers[0]}; li $t1, {integers[1]}; li $s5, 0
            {load} $f0, {reals[0]}; {load} $f2, {reals[1]}; {load} $f4, {reals[2]}
            la $s3, start_N; la $s4, after_N
            start_N: {instruction}
            after_N: addiu $s5, $s5, 1; addiu $s5, $s5, 2
            end_N: jal show

            """);
}
