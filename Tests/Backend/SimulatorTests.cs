using Tiger.Backend;
using static Tiger.Tests.Machine;

namespace Tiger.Tests;

internal sealed class SimulatorTests
{
    private static readonly SpimPlatform Small = new() { HeapLimit = 2 << 20, StackLimit = 1 << 16 };

    [Test]
    public void CountsWhatRuns()
    {
        var machine = new Machine("""
            let type cell = {n: int} var c := cell{n = 0}
            in for i := 1 to 10 do c.n := c.n * 3 + 1; printi(c.n) end
            """) { Level = 0 };
        var profile = machine.Profile();
        Assert.That((profile.Loads, profile.Stores), Is.EqualTo((11, 11)));
        var multiply = profile.Entries.Single(entry => entry.Instr.Op == Op.Mul);
        Assert.That((multiply.Count, machine.Source[multiply.Span.Start..multiply.Span.End]), Is.EqualTo((10, "*")));
        Assert.That(profile.Entries.Count(), Is.EqualTo(machine.Assemble().InstructionCount));
    }

    [Test]
    public void FuelIsCountedInInstructions()
    {
        var machine = new Machine("for i := 1 to 50 do printi(i)");
        var (assembly, needed) = (machine.Assemble(), machine.Profile().Instructions);
        bool RunsOut(long fuel) =>
            new Host(new("", ""), Stream.Null, Stream.Null, Stream.Null, fuel).Run(assembly).OutOfFuel;
        Assert.That((RunsOut(needed), RunsOut(needed - 1)), Is.EqualTo((false, true)));
    }

    [TestCase("let function f(): int = 1 + f() in f() end", "the stack is full; does a recursion never end?")]
    [TestCase(
        "let type t = {next: t} var list: t := nil in while 1 do list := t {next = list} end",
        "the heap is full (2 MB)")]
    public void EndlessGrowthNamesWhatIsFull(string program, string message)
    {
        var run = new Machine(program).RunOn(Small);
        Assert.That((run.Status, run.Errors), Is.EqualTo((120, $"test.tig:1: runtime error: {message}\n")));
    }

    [Test]
    public void AFullHeapIsReported() => Assert.That(
        new Machine("""
            let type ints = array of int var a := ints[9] of 0
            in a := ints[268435455] of 0; printi(a[size(getchar())]) end
            """).Run().Errors,
        Does.StartWith("test.tig:2: runtime error: the heap is full"));

    [TestCase("let type cell = {n: int} var c: cell := nil in printi(c.n) end")]
    [TestCase("let type ints = array of int var a := ints[2] of 0 in a[1000000] := 1; printi(a[0]) end")]
    public void AWildAddressIsReported(string source) => Assert.That(
        new Machine(source) { Checked = false, Level = 0 }.Run().Errors,
        Does.StartWith("test.tig:1: runtime error: there is nothing at address"));

    [Test]
    public void UncheckedCodeMayReadOneElementTooFar() => Assert.That(
        new Machine("let type ints = array of int var a := ints[4] of 7 in for i := 0 to 4 do printi(a[i]) end")
        { Checked = false, Level = 0 }.OnSpim().Output,
        Is.EqualTo("77770"));

    [Test]
    public void WordsAreCopiedAtEveryAlignment()
    {
        const string Letters = "abcdefghijklmnop";
        var cases = from first in Enumerable.Range(0, 5)
                    from length in Enumerable.Range(0, 10)
                    select Letters.Substring(first, length);
        var run = new Machine($$"""
            for first := 0 to 4 do for length := 0 to 9 do
              let var part := substring("{{Letters}}", first, length) in print(concat(part, concat("-", part))) end
            """).OnSpim();
        Assert.That(run.Output, Is.EqualTo(string.Concat(cases.Select(part => $"{part}-{part}"))));
    }

    [Test]
    public void EveryComparisonAgreesWithSpim([Values(0, 2)] int level)
    {
        int[] numbers = [int.MinValue + 1, -32769, -32768, -1, 0, 1, 32767, 65535, int.MaxValue];
        (string Symbol, int[] Signs)[] relations =
            [("<", [-1]), ("<=", [-1, 0]), (">", [1]), (">=", [0, 1]), ("=", [0]), ("<>", [-1, 1])];
        var tests = from number in numbers from each in relations select (number, each.Symbol, each.Signs);
        var body = tests.Select(t => $"printi(x {t.Symbol} {t.number}); if {t.number} {t.Symbol} x then print(\"y\")");
        var run = new Machine($$"""
            let {{Read}} function test(x: int) = ({{string.Join(";\n", body)}}) var zero := read()
            in {{string.Join("; ", numbers.Select(number => $"test(zero + {number})"))}} end
            """) { Level = level, Input = "0" }.OnSpim();
        var expected = from x in numbers
                       from t in tests
                       let sign = x.CompareTo(t.number)
                       select (t.Signs.Contains(sign) ? "1" : "0") + (t.Signs.Contains(-sign) ? "y" : "");
        Assert.That(run.Output, Is.EqualTo(string.Concat(expected)));
    }
}
