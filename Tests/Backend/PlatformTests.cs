using System.Text;
using System.Text.Unicode;
using Tiger.Backend;
using Tiger.Driver;
using static Tiger.Tests.Machine;

namespace Tiger.Tests;

/// <summary>One output on every simulator: on imitations of QtSpim and MARS, and on the real SPIM.</summary>
[Parallelizable(ParallelScope.Children)]
internal sealed class PlatformTests
{
    private const string ReadsPrintsAndFails = """
        let type ints = array of int var a := ints[1] of 0 var name := "" var c := getchar()
        in while c <> "" do (name := concat(name, c); c := getchar());
           print(concat("Hello, ", name)); a[size(name)] := 1 end
        """;

    private const string Failure = "test.tig:3: runtime error: index 4 is outside an array of 1 element\n";

    private static IEnumerable<Fixture> Fixtures =>
        [.. Fixture.In("samples"), .. Fixture.In("edges/run"), .. Fixture.In("bench")];

    [Test]
    public void EveryFixtureRunsEverywhere([ValueSource(nameof(Fixtures))] Fixture fixture, [Values(0, 2)] int level)
    {
        var machine = Of(fixture) with { Level = level };
        var assembly = machine.Assemble();
        Assert.That(assembly.ToString().Split('\n').Where(line => !CommonAssembly.Allows(line)), Is.Empty);

        var onMars = machine.Run(assembly, new MarsImitation());
        fixture.AssertMetBy(onMars);

        var qtSpim = new QtSpimImitation();
        var inWindow = onMars.OutputBytes.Concat(Encoding.UTF8.GetBytes(onMars.Errors));
        Assert.That(machine.Run(assembly, qtSpim).OutputBytes, Is.EqualTo(inWindow), "the first run");
        Assert.That(machine.Run(assembly, qtSpim).OutputBytes, Is.EqualTo(inWindow), "after Clear Registers");
    }

    [TestCase("    sltu    $at, $t0, $t1")]
    [TestCase("    .set    noat")]
    [TestCase("    c.olt.s $f0, $f1")]
    [TestCase("    .byte   1, 128")]
    [TestCase("    li      $t0, 65536")]
    [TestCase("    div     $t0, $t1, $t2")]
    [TestCase("    .ascii  \"\\\\\"")]
    [TestCase("    # café")]
    public void TheCommonSetLeavesOut(string line) => Assert.That(CommonAssembly.Allows(line), Is.False);

    [Test]
    public void EverySystemCallIsCommon() =>
        Assert.That(Enum.GetValues<Service>().Select(each => (int)each), Is.SubsetOf(CommonAssembly.SystemCalls));

    [Test]
    public void QtSpimShowsAnErrorInItsWindow()
    {
        var run = new Machine(ReadsPrintsAndFails) { Input = "Ann\n" }.RunOn(new QtSpimImitation());
        Assert.That((run.Output, run.Errors, run.Status), Is.EqualTo(("Hello, Ann\n" + Failure, "", 120)));
    }

    [Test]
    public void MarsWritesOnlyTheErrorAndThatAtOnce()
    {
        var mars = new MarsImitation();
        var run = new Machine(ReadsPrintsAndFails) { Input = "Ann\n" }.RunOn(mars);
        Assert.That((run.Output, run.Errors, run.Status, mars.Writes), Is.EqualTo(("Hello, Ann\n", Failure, 120, 1)));
    }

    /// <summary>With QtSpim's size of static data, SPIM is taken for QtSpim, whose system calls it has too.</summary>
    [Test]
    public void QtSpimsSystemCallsWorkOnSpim()
    {
        var assembly = new Machine(ReadsPrintsAndFails).Assemble().ToString();
        var run = Spim.Run(assembly, "A\0n\n"u8.ToArray(), "-sdata", $"{Segments.WindowedDataBytes}");
        Assert.That(run.Output + run.Errors, Is.EqualTo("Hello, A\0n\n" + Failure));
    }

    [Test]
    public void TheAdvisedOptionsNeverMakeSpimLookLikeQtSpim()
    {
        var machine = new Machine($"""(print("{new string('.', 227_000)}"); printi(1 / size(getchar())))""");
        Assert.That(Segments.WholePages(machine.Assemble().Program.Data.Size), Is.EqualTo(Segments.WindowedDataBytes));
        Assert.That(machine.OnSpim().Errors, Does.EndWith("division by zero\n"));
    }

    [Test]
    public void MarsAllocatesBeyondLargeStaticData()
    {
        var text = new string('.', 300_000);
        var machine = new Machine($"""print(concat("{text}", concat(getchar(), "!")))""") { Input = "?" };
        Assert.That(machine.RunOn(new MarsImitation()).Output, Is.EqualTo(text + "?!"));
    }

    [Test]
    public void ALongStringIsPrintedWholeAndCutBetweenCharacters(
        [Values("x", "é", "☃", "x😀", "a\0")] string unit, [Values] bool isLiteral)
    {
        var text = "x" + string.Concat(Enumerable.Repeat(unit, 20_000 / Encoding.UTF8.GetByteCount(unit)));
        var literal = string.Concat(Encoding.UTF8.GetBytes(text).Select(code => $"\\{code:D3}"));
        var printed = isLiteral ? $"\"{literal}\"" : $"concat(\"{literal}\", getchar())";
        var machine = new Machine($"for i := 1 to 2 do print({printed})") { Input = "" };
        var qtSpim = new QtSpimImitation();
        Assert.That(machine.RunOn(qtSpim).Output, Is.EqualTo(text + text));
        Assert.That(qtSpim.Pieces.Where(piece => !Utf8.IsValid(piece)), Is.Empty);
        Assert.That(machine.RunOn(new MarsImitation()).Output, Is.EqualTo(text + text));
    }

    [Test]
    public void TheLastStringOfTheHeapIsPrintedAtEveryLength() => Assert.That(
        new Machine("""for n := 0 to 9 do print(substring("abcdefghijk", 1, n))""").RunOn(new QtSpimImitation()).Output,
        Is.EqualTo(Lines(10, length => "bcdefghijk"[..length], "")));

    [Test]
    public void AByteAbove127ReachesMarsAsItIs([Values(0, 2)] int level)
    {
        var machine = new Machine("""
            #start_function main
            void main():
            int-list: c
            float-list:
            main:
                callr, c, getc
                call, putc, c
                call, putc, 169
                call, putc, 321
            #end_function main
            """) { Dialect = Dialect.Quads, Level = level, Input = "\u00c3" };
        Assert.That(machine.RunOn(new MarsImitation()).Output, Is.EqualTo("éA"));
    }

    [Test]
    public void AProgramThatNeedNotKnowDoesNotAsk() => Assert.That(
        new Machine("""for i := 1 to 9 do (printi(i); print(if i < 9 then ", " else "\n"))""").Assemble().ToString(),
        Does.Not.Contain("platform"));

    [Test]
    public void TheLongestMessagesFitTheirBuffer()
    {
        var longest = Enum.GetValues<Fault>().Max(fault => fault.Template().Length);
        var around = $":{int.MaxValue}: runtime error: {int.MinValue}{int.MinValue}\n\0";
        Assert.That(longest + around.Length, Is.AtMost(FailureRoutines.LongestMessage));
    }
}
