using Tiger.Backend;
using static Tiger.Tests.Machine;

namespace Tiger.Tests;

/// <summary>Each optimisation of the back end must save instructions on the kind of code that it is for.</summary>
internal sealed class MachinePassTests
{
    private const string Prelude = $"let {Read} type ints = array of int";

    private const string Hash = """
        var n := read() * 20 var h := 0 in for i := 1 to n do h := h * 1000003 + i; printi(h) end
        """;

    private const string Parity = """
        function even(n: int): int = if n = 0 then 1 else odd(n - 1)
        function odd(n: int): int = if n = 0 then 0 else even(n - 1)
        in printi(even(read() * 30)); printi(odd(read())) end
        """;

    private const string Counter = """
        var calls := 0
        function walk(n: int) = (calls := calls + 1; if n > 0 then (walk(n - 1); walk(n - 1); printi(calls)))
        in walk(read()) end
        """;

    private const string Greatest = """
        var most := 0 in for i := 1 to 9 do (let var n := read() in if n > most then most := n end); printi(most) end
        """;

    private const string Digits = """
        var n := read() * 123456789 var sum := 0
        in while n <> 0 do (sum := sum + (n - n / 10 * 10); n := n / 10); printi(sum) end
        """;

    private const string Euclid = """
        var a := read() * 832040 var b := read() * 514229
        in while b <> 0 do let var r := a - a / b * b in a := b; b := r end; printi(a) end
        """;

    private const string DotProduct = """
        var n := read() * 11 var a := ints[n] of 70001 var b := ints[n] of -90001 var sum := 5
        in for i := 0 to n - 1 do sum := sum + a[i] * b[i]; printi(sum) end
        """;

    private const string EarlyExit = """
        function leaf(n: int): int = n + read()
        function f(n: int): int = if n > 5 then 0 else leaf(n) * leaf(n)
        in for i := 1 to 90 do printi(f(i)) end
        """;

    private const string Collatz = """
        var n := read() * 3 var steps := 0
        in while n > 1 do (if n - n / 2 * 2 then n := 3 * n + 1 else n := n / 2; steps := steps + 1); printi(steps) end
        """;

    [TestCase("hoist-constants", Hash)]
    [TestCase("jump-to-siblings", Parity)]
    [TestCase("pin-globals", Counter)]
    [TestCase("move-conditionally", Greatest)]
    [TestCase("share-divisions", Digits)]
    [TestCase("delay-updates", Euclid)]
    [TestCase("accumulate-products", DotProduct)]
    [TestCase("reuse-registers", EarlyExit)]
    [TestCase("sink-writes", EarlyExit)]
    [TestCase("copy-tails", Collatz)]
    public void SavesInstructions(string pass, string program)
    {
        string[] skipped = program is EarlyExit or Parity ? ["inline", "inline-recursion"] : [];
        var with = new Machine($"{Prelude}\n{program}") { Input = "912345678", Skipped = skipped };
        var without = with with { Skipped = [.. skipped, pass] };
        Assert.That(with.Profile().Instructions, Is.LessThan(without.Profile().Instructions));
        Assert.That(with.OnSpim().Output, Is.EqualTo((with with { Level = 0 }).Run().Output));
    }

    [Test]
    public void JustTheUnreadWritesAreDropped()
    {
        var framed = new Machine($"{Prelude}\n{Hash}").After<FramedMips>();
        var unread = Instr.Li(Reg.S0, 1, Span.None);
        var padded = framed.Program.Map(function =>
            function with { Blocks = [.. function.Blocks.Select(block => block.StartingWith(unread))] });
        Assert.That(new DropUnreadWrites().Run(new(padded)).ToString(), Is.EqualTo(framed.ToString()));
    }

    [Test]
    public void ALoopRunsNoJump()
    {
        var machine = new Machine("let var n := 100 in while n > 0 do n := n - 1 end") { Level = 0 };
        var jumps = machine.Profile().Entries.Where(entry => entry.Instr.Op == Op.J);
        Assert.That(jumps.Sum(entry => entry.Count), Is.AtMost(1));
    }

    [Test]
    public void ARecursionWithNoWayOutKeepsItsCalls() => Assert.That(
        new Machine("let function f() = g() function g() = f() in f() end") { Level = 1 }.Assemble().ToString(),
        Does.Contain("sw      $ra"));

    [Test]
    public void OnlyWhatIsUsedIsWritten()
    {
        Assert.That(new Machine("printi(7)").Assemble().ToString(), Does.Not.Contain(".data").And.Not.Contain("fail."));
        Assert.That(new Machine("""print("a")""").Assemble().ToString(), Does.Not.Contain("characters"));
    }

    [Test]
    public void ChecksOnDifferentLinesShareMostOfAStub()
    {
        static int Size(int lines) => new Machine($"""
            {Prelude} var a := ints[read()] of 0 var i := read() in {Lines(lines, _ => "printi(a[i]);")} () end
            """) { Level = 0 }.Assemble().Program.Functions[0].Code
            .SkipWhile(instr => instr is not { Op: Op.Label, Detail: CodeLabel { Name: "error.1" } })
            .Count(instr => instr.Op != Op.Label);
        Assert.That(Size(30) - Size(20), Is.EqualTo(2 * 10));
    }
}
