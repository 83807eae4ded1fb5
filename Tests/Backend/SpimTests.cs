using System.Text;
using Tiger.Backend;
using Tiger.Driver;
using static Tiger.Tests.Machine;

namespace Tiger.Tests;

/// <summary>One test on the real SPIM for each thing that it does silently wrong, and for each of its limits.</summary>
internal sealed class SpimTests
{
    [TestCase("0", "5")]
    [TestCase("1", "20005")]
    public void ABranchCrossesTwentyThousandInstructions(string input, string output)
    {
        var machine = new Machine($$"""
            let {{Read}} var x := 5
            in if read() then ({{Lines(20_000, _ => "x := x + 1", ";\n")}}); printi(x) end
            """) { Level = 0, Input = input, Verified = input == "1" };
        Assert.That(machine.Assemble().ToString(), Does.Contain("near.1:"));
        Assert.That(machine.OnSpim().Output, Is.EqualTo(output));
    }

    [Test]
    public void ALoopAndAFailingCheckSpanTenThousandInstructions()
    {
        var run = new Machine($$"""
            let type ints = array of int var a := ints[2] of 0 var x := 0
            in for i := 0 to 2 do (printi(x); a[i] := x;
            {{Lines(10_000, _ => "x := x + 1", ";\n")}}) end
            """) { Level = 0 }.OnSpim();
        Assert.That(run.Output, Is.EqualTo("01000020000"));
        Assert.That(run.Errors, Is.EqualTo("test.tig:2: runtime error: index 2 is outside an array of 2 elements\n"));
    }

    [TestCase(0)]
    [TestCase(2)]
    public void ARecordHasNineThousandFields(int level) => Assert.That(
        new Machine($$"""
            let {{Read}} type wide = { {{Lines(9000, i => $"f{i}: int", ", ")}} }
                var r := wide{ {{Lines(9000, i => $"f{i} = {i}", ", ")}} }
                var s := if read() then r else nil
            in s.f8999 := s.f8999 + s.f8192; printi(r.f8999); print(" "); printi(s.f8191 + s.f0) end
            """) { Level = level, Input = "1" }.OnSpim().Output,
        Is.EqualTo("17191 8191"));

    [Test]
    public void AFrameIsLargerThanAnOffsetReaches()
    {
        var machine = new Machine($$"""
            let function f(n: int): int =
                  if n = 0 then 0
                  else let {{Lines(8300, i => $"var v{i} := n + {i}")}} var r := f(n - 1)
                       in {{Lines(8300, i => $"r := r + v{i};")}} r end
            in printi(f(2)) end
            """) { Level = 0, Verified = false };
        Assert.That(machine.OnSpim().Output, Is.EqualTo($"{(8300 * 8299) + (3 * 8300)}"));
    }

    [Test]
    public void ImmediatesAtTheEdgeOfSixteenBits()
    {
        int[] edges = [32767, 32768, 32769, 65535, 65536, 65537, int.MaxValue];
        var uses = edges.Select(n =>
            $"p(x + {n}); p(x - {n}); p(-{n}); p(x < {n}); p(x <= {n}); p(x > -{n}); p(x = {n})");
        var run = new Machine($$"""
            let {{Read}} function p(n: int) = (printi(n); print(" ")) var x := read()
            in {{string.Join(";\n", uses)}} end
            """) { Input = "1" }.OnSpim();
        Assert.That(run.Output, Is.EqualTo(string.Concat(edges.Select(n => $"{1 + n} {1 - n} {-n} 1 1 1 0 "))));
    }

    [Test]
    public void FunctionsMayBeNamedAfterInstructions() => Assert.That(
        new Machine("""
            let var sw := 1
                function b(): int = sw function add(): int = b() + 1 function main(): int = add() + 1
                function L1(): int = main() + 1
            in printi(L1()) end
            """) { Level = 0 }.OnSpim().Output,
        Is.EqualTo("4"));

    [Test]
    public void NothingButAsciiReachesTheAssembler()
    {
        var machine = new Machine("/* café ☃ */ printi(1 / size(getchar()))") { FileName = "naïve \"1\".tig" };
        Assert.That(Ascii.IsValid(machine.Assemble().ToString()));
        Assert.That(machine.OnSpim().Errors, Is.EqualTo("naïve \"1\".tig:1: runtime error: division by zero\n"));
    }

    [Test]
    public void EveryByteIsPrintedAsItIs([Values(0, 1)] int first)
    {
        var bytes = Enumerable.Range(first, 256 - first).Select(code => (byte)code).ToArray();
        var escapes = string.Concat(bytes.Select(code => $"\\{code:D3}"));
        var run = new Machine($"""(print("{escapes}"); print("\\n\\101"))""").OnSpim();
        Assert.That(run.OutputBytes, Is.EqualTo(bytes.Concat("\\n\\101"u8.ToArray())));
    }

    [Test]
    public void ArithmeticWrapsWithoutAnException() => Assert.That(
        new Machine($$"""
            let {{Read}} var most := 2147483646 + read() var least := most + read()
            in printi(least); printi(least - most); printi(-least); printi(most * most) end
            """) { Input = "11" }.OnSpim().Output,
        Is.EqualTo("-21474836481-21474836481"));

    [Test]
    public void TheLeastIntIsDividedByMinusOne([Values(0, 2)] int level) => Assert.That(
        new Machine($$"""
            let {{Read}} var least := -2147483647 - read() var d := -read()
            in printi(77 / (d + 3)); printi(least / d); print(" ");
               printi(least - least / d * d); printi(least / -1) end
            """) { Level = level, Input = "11" }.OnSpim().Output,
        Is.EqualTo("38-2147483648 0-2147483648"));

    [TestCase("a[x + 3]", "index 3 is outside an array of 3 elements")]
    [TestCase("a[x - 2147483647 - 1]", "index -2147483648 is outside an array of 3 elements")]
    [TestCase("let var b := ints[x + 1] of 0 in b[1] end", "index 1 is outside an array of 1 element")]
    [TestCase("let var b := ints[x] of 0 in b[0] end", "index 0 is outside an array of 0 elements")]
    [TestCase("let var b := ints[x - 7] of 0 in 0 end", "an array cannot have -7 elements")]
    [TestCase("let var r: cell := if x then cell{n = 1} else nil in r.n end", "nil has no fields")]
    [TestCase("7 / x", "division by zero")]
    [TestCase("ord(chr(x + 256))", "chr(256) is outside 0 to 255")]
    public void AFailedCheckStopsTheProgram(string failing, string message)
    {
        var run = new Machine($$"""
            let {{Read}} type ints = array of int type cell = {n: int} var x := read() var a := ints[3] of 0
            in print("before");
               printi({{failing}}) end
            """) { Input = "0" }.OnSpim();
        Assert.That((run.Status, run.Output), Is.EqualTo((120, "before")));
        Assert.That(run.Errors, Is.EqualTo($"test.tig:3: runtime error: {message}\n"));
    }

    [Test]
    public void EachLineIsOneInstruction()
    {
        var assembly = new Machine($$"""
            let {{Read}} type ints = array of int var a := ints[read()] of -5 var least := 100000
            in for i := 0 to 8 do if a[i] * 77777 / read() < least then least := i;
               print(concat(substring("abcdefgh", least, 5), "xyzzy")) end
            """).Assemble();
        const string PrintSize =
            "la $a0, last\n la $a1, first\n subu $a0, $a0, $a1\n li $v0, 1\n syscall\n li $v0, 10\n syscall";
        var measuring = assembly.ToString().Replace("\nmain:", $"\nmain: {PrintSize}\nfirst:") + ".text\nlast: nop\n";
        Assert.That(Spim.Run(measuring).Output, Is.EqualTo($"{4 * assembly.InstructionCount}"));
    }

    [Test]
    public void ConditionalMovesWorkAndBranchesHaveNoDelaySlot()
    {
        var machine = new Machine($$"""
            let {{Read}} var most := 0
            in for i := 1 to read() do (let var n := read() in if n > most then most := n end); printi(most) end
            """) { Input = "43827" };
        Assert.That(machine.Assemble().ToString(), Does.Contain("movn").And.Not.Contain("nop"));
        Assert.That(machine.OnSpim().Output, Is.EqualTo("8"));
    }

    [Test]
    public void TheEndOfInputIsNoNewline() => Assert.That(
        new Machine("""for i := 1 to 5 do (printi(ord(getchar())); print(" "))""")
        { Input = "\n\0\u00ff" }.OnSpim().Output,
        Is.EqualTo("10 0 255 -1 -1 "));

    [Test]
    public void EachWayOfPrintingKeepsItsTurn() => Assert.That(
        new Machine("""(print("ab"); print(getchar()); printi(1); print(concat(getchar(), "z")); print("c"))""")
        { Input = "xy" }.OnSpim().Output,
        Is.EqualTo("abx1yzc"));

    [TestCase("exit(3)", 3)]
    [TestCase("exit(259)", 3)]
    [TestCase("7", 0)]
    public void TheStatusIsTheProgramsOwn(string source, int status) =>
        Assert.That(new Machine(source).OnSpim().Status, Is.EqualTo(status));

    [Test]
    public void RealsArePrintedAndComparedEvenWhenNotNumbers([Values(0, 2)] int level) => Assert.That(
        new Machine("""
            main let var zero, x, nan : float; var n : int; in begin
              zero := readf(); n := readi(); x := n / 4.0 + 0.1; nan := zero / zero;
              printf(x);
              if nan < x then printi(1); endif; if nan >= x then printi(2); endif;
              if nan <> nan then printi(3); endif; if zero <= x then printi(4); endif;
            end
            """) { Dialect = Dialect.GtFloat, Level = level, Input = "0\n6\n" }.OnSpim().Output,
        Does.Match(@"^1\.60000002\s*3\s*4\s*$"));

    [TestCase(0, 0)]
    [TestCase(1, 1)]
    public void TheWarningComesAtTheFirstInstructionTooMany(int excess, int warnings)
    {
        static Machine Adding(int count) =>
            new($"let var x := 0 in {Lines(count, _ => "x := x + 1;")} printi(x) end") { Level = 0 };
        var count = MipsAssembly.DefaultInstructions - Adding(1).Assemble().InstructionCount + 1 + excess;
        var machine = Adding(count);
        Assert.That(machine.OnSpim().Output, Is.EqualTo($"{count}"));
        var advice = machine.Diagnostics.InOrder().Where(each => each.Help?.Contains("-stext") == true);
        Assert.That(advice.Count(), Is.EqualTo(warnings));
    }

    [TestCase(100, "spim -file")]
    [TestCase(200, "spim -sdata")]
    public void StaticDataGoesBeyondTheReachOfTheGlobalPointer(int kilobytes, string command)
    {
        var machine = new Machine($"""
            ({Lines(kilobytes, i => $"print(substring(\"{new string('.', 1000)}{i:D3}\", size(getchar()) + 1000, 3));")}
             printi(1 / size(getchar())))
            """);
        Assert.That(machine.Assemble().ToString(), Does.Contain($"# Run it with: {command}"));
        var run = machine.OnSpim();
        Assert.That((run.Output, run.Status), Is.EqualTo((Lines(kilobytes, i => $"{i:D3}", ""), 120)));
    }

    [Test]
    public void TheDefaultHeapAndStackAreLeftToTheProgram() => Assert.That(
        new Machine("""
            let type ints = array of int var a := ints[220000] of 0
                function depth(n: int): int = if n = 0 then 0 else (a[n] := depth(n - 1) + 1; a[n])
            in printi(depth(12000)) end
            """).OnSpim().Output,
        Is.EqualTo("12000"));

    [Test]
    public void TheEntryPointIsTheFirstInstruction() => Assert.That(
        new Machine("let function f() = print(\"x\") in f() end") { Level = 0 }.Assemble().ToString().Split('\n')
            .First(line => line.Trim() is [not ('#' or '.'), ..]),
        Is.EqualTo("main:"));
}
