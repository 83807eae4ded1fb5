using System.Text;
using System.Text.Json;

namespace Tiger.Tests;

[Parallelizable(ParallelScope.Children)]
internal sealed class AssemblyRunTests
{
    private const string PrintAndReturn = "\nli $v0, 1; syscall; jr $ra\n";

    private static IEnumerable<TestCaseData> Programs =>
    [
        Program("optional commas", "main: li $t0 5; add $a0 $t0 -7" + PrintAndReturn, "-2"),
        Program("constants", "n = 12\nmain: li $a0, n+1; addiu $a0, $a0, 'a'" + PrintAndReturn, "110"),
        Program("a leading zero", "main: li $a0, 010" + PrintAndReturn, "10"),
        Program("main's address", "main: la $a0, main" + PrintAndReturn, "4194340"),
        Program("the first sbrk", "main: li $a0, 1; li $v0, 9; syscall; move $a0, $v0" + PrintAndReturn, "268566528"),
        Program("alignment", ".data\n.byte 1\nx:\n.word 2\n.text\nmain: la $a0, x" + PrintAndReturn, "268500996"),
        Program("no alignment", ".data\n.align 0\n.byte 1\n.half 2\n.text\nmain: lw $a0, 0x10010000" + PrintAndReturn,
            "513"),
        Program("repeats", ".data\nx: .word 7:3\n.word 1 -2\n.text\nmain: lw $a0, x+16" + PrintAndReturn, "-2"),
        Program("ignored", ".ent main\n.frame $sp, 8, $ra\n.mask 0x8000, -4\nmain: li $a0, 3" + PrintAndReturn, "3"),
        Program("common", ".data\n.comm c 8\n.text\nmain: sw $sp, c+4; lw $a0, c" + PrintAndReturn, "0"),
        Program("register jumps", """
            f: li $v1, 6; j $t1
            main: la $t0, f; jalr $t1, $t0; move $a0, $v1
            """ + PrintAndReturn, "6"),
        Program("escapes", """
            .data
            s: .asciiz "a#;\t\"\012"
            .text
            main: la $a0, s; li $v0, 4; syscall; jr $ra

            """, "a#;\t\"\n"),
        Program("doubles", """
            .data
            d: .double 0.1, 1.0e20, -0.00001, 100.0
            .text
            main: li $v0, 3; li $t0, 0
            next: l.d $f12, d($t0); li $v0, 3; syscall; li $a0, 32; li $v0, 11; syscall
            addiu $t0, $t0, 8; blt $t0, 32, next
            jr $ra

            """, "0.100000000000000006 1e+20 -1.00000000000000008e-05 100 "),
        Program("reading", """
            main: li $v0, 5; syscall; move $a0, $v0; li $v0, 1; syscall
            li $v0, 7; syscall; mov.d $f12, $f0; li $v0, 3; syscall
            li $v0, 6; syscall; mov.s $f12, $f0; li $v0, 2; syscall
            addiu $a0, $sp, -16; li $a1, 3; li $v0, 8; syscall; li $v0, 4; syscall
            li $v0, 12; syscall; move $a0, $v0; li $v0, 11; syscall
            jr $ra

            """, "-42.50.25000000abc", "-4\n2.5\n0.25\nabcd\n"),
        Program("descriptors", """
            main: li $a0, 0; addiu $a1, $sp, -64; li $a2, 64; li $v0, 14; syscall
            move $a2, $v0; li $a0, 1; li $v0, 15; syscall
            jr $ra

            """, "one\ntwo", "one\ntwo"),
    ];

    [TestCaseSource(nameof(Programs))]
    public void PrintsThisWithItsCallsChecked(string text, string output, string input)
    {
        var result = Run([text], input, "--check-calls");
        Assert.That((result.Errors, result.Output, result.Status), Is.EqualTo(("", output, 0)));
    }

    [TestCaseSource(nameof(Programs))]
    public void SpimPrintsTheSame(string text, string output, string input) =>
        Assert.That(Spim.Run(text, Encoding.ASCII.GetBytes(input)).Output, Is.EqualTo(output));

    [Test]
    public void RightCodeDrawsNoComplaint()
    {
        var result = Cli.Run("--run", "--check-calls", Repository.PathOf("fixtures/assembly/right_calls.s"));
        Assert.That((result.Errors, result.Output, result.Status), Is.EqualTo(("", "123456789", 0)));
    }

    /// <summary>The file's header says how it was made. SPIM counts nine more, for its start-up and its exit.</summary>
    [Test]
    public void GccsCodeRunsCleanInSpimsCount()
    {
        var fixture = new Fixture("bench/stackvm.tig");
        var path = Repository.PathOf("fixtures/assembly/gcc_stackvm.s");
        var result = Cli.RunWithInput(fixture.Input, "--run", "--check-calls", "--stats", path);
        fixture.AssertMetBy(result);
        Assert.That(result.Errors, Does.StartWith($"instructions: {2_435_412 - 9}\n"));
    }

    [Test]
    public void EachFileKeepsItsOwnLabelsAndFindsTheOthers()
    {
        var result = Run(
        [
            "main: move $s0, $ra; jal own; jal shared; jal only; jr $s0\nown: li $a0, 1" + PrintAndReturn,
            "shared: break 0\nown: li $a0, 3" + PrintAndReturn + "only: j own\n.data",
            ".globl shared\nshared: li $a0, 2" + PrintAndReturn,
            "",
        ]);
        Assert.That((result.Errors, result.Output), Is.EqualTo(("", "123")));
    }

    [Test]
    public void AnExternIsAnotherFilesLabelIfThereIsOne() => Assert.That(
        Run([".extern x 4\nmain: lw $a0, x" + PrintAndReturn, ".data\nx: .word 8"]).Output, Is.EqualTo("8"));

    [Test]
    public void AJumpTableMayStandInTheText() => Assert.That(
        Run(["main: lw $t0, table; jr $t0\ntable: .word case\ncase: li $a0, 4" + PrintAndReturn]).Output,
        Is.EqualTo("4"));

    [TestCase("li $a0, 5; sc $a0, ($gp)", "1")]
    [TestCase("li.s $f0, 1; c.eq.s 3, $f0, $f0; c.lt.s $f0, $f0; li $a0, 5; movt $a0, $zero, 3", "0")]
    [TestCase("li $a0, -2; tgei $a0, -1; li $a0, '\\n'", "10")]
    [TestCase("li $t0, 9; addiu $t1, $gp, -40000; sw $t0, 40000($t1); lw $a0, ($gp)", "9")]
    [TestCase("li $a0, 1; ble $a0, 0x7fffffff, over; li $a0, 2; over:", "1")]
    public void WhatSpimGetsWrongRunsAsItWasMeant(string code, string output) =>
        Assert.That(Run([$"main: {code}{PrintAndReturn}"]).Output, Is.EqualTo(output));

    [Test]
    public void TheProgramChoosesTheStatus() =>
        Assert.That(Run(["main: li $a0, 42; li $v0, 17; syscall"]).Status, Is.EqualTo(42));

    [Test]
    public void APseudoInstructionCountsAsItsExpansion() => Assert.That(
        Run([".data\nx: .word 0\n.text\nmain: li $t0, -1; lw $t1, x; sw $t1, ($gp); jr $ra"], "", "--stats").Errors,
        Is.EqualTo("instructions: 6\nloads: 1\nstores: 1\n"));

    [TestCase(2, 124)]
    [TestCase(3, 0)]
    public void TheLimitOnStepsIsExact(int steps, int status) =>
        Assert.That(Run(["main: nop; nop; jr $ra"], "", $"--max-steps={steps}").Status, Is.EqualTo(status));

    [Test]
    public void TheProfileNamesFunctionsAndLines() => Assert.That(
        Run(["main: move $s0, $ra; jal f; jr $s0", "f: nop\nrest: jr $ra"], "", "--profile").Errors,
        Does.Match(@"3 +60\.0%  main\n +2 +40\.0%  f\n").And.Contain("1.s:2: rest: jr $ra"));

    [Test]
    public void AnEndlessRecursionIsStoppedWithItsCallsChecked() => Assert.That(
        Run(["main: addiu $sp, $sp, -40000; sw $ra, ($sp); jal main"], "", "--check-calls", "--no-warnings").Errors,
        Does.StartWith("0.s:1: runtime error: the stack is full"));

    [Test]
    public void JsonHasTheChainOfCalls()
    {
        var error = JsonDocument.Parse(Run(["main: nop\njal f\nf: break 0"], "", "--error-format=json").Errors);
        Assert.That(error.RootElement.GetProperty("kind").GetString(), Is.EqualTo("runtime"));
        Assert.That(error.RootElement.GetProperty("calls")[0].GetProperty("line").GetInt32(), Is.EqualTo(2));
    }

    [Test]
    public void WithADialectTheFileIsASource() =>
        Assert.That(Run(["printi(6 * 7)"], "", "--dialect=appel").Output, Is.EqualTo("42"));

    [TestCase("--run -O1 a.s", "-O has no meaning for assembly")]
    [TestCase("--run --stop-after=cfg a.s", "--stop-after has no meaning for assembly")]
    [TestCase("--run a.tig b.s", "--run cannot join assembly with the source 'a.tig'; compile that first")]
    [TestCase("--check-calls a.s", "--check-calls needs --run")]
    [TestCase("--run no-such-file.s", "cannot read")]
    public void WrongUsageGetsOneLine(string arguments, string message) =>
        Cli.Run(arguments.Split(' ')).AssertRefused(message);

    private static TestCaseData Program(string name, string text, string output, string input = "") =>
        new TestCaseData(text, output, input).SetArgDisplayNames(name);

    private static CliResult Run(string[] texts, string input = "", params string[] options)
    {
        using var folder = new TemporaryFolder();
        var paths = texts.Select((text, index) => folder.Write($"{index}.s", text));
        var result = Cli.RunWithInput(Encoding.ASCII.GetBytes(input), ["--run", .. options, .. paths]);
        return result with { Errors = result.Errors.Replace(folder.Root + Path.DirectorySeparatorChar, "") };
    }
}
