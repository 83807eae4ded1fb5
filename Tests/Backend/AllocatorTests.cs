using Tiger.Backend;
using Tiger.Driver;
using static Tiger.Tests.Machine;

namespace Tiger.Tests;

internal sealed class AllocatorTests
{
    private const string Fibonacci = $$"""
        let {{Read}} function fib(n: int): int = if n < 2 then n else fib(n - 1) + fib(n - 2)
        in printi(fib(read())) end
        """;

    /// <summary>So many values, all live through a loop that stirs the first few of them.</summary>
    public static string Crowded(int values, int stirred) => $$"""
        let {{Read}} {{Lines(values, i => $"var v{i} := read() + {i}")}}
        in for pass := 1 to 100 do ({{Lines(stirred, i => $"v{i} := v{i} * 3 + v{(i + 1) % stirred}", ";\n")}});
           printi({{Lines(values, i => $"v{i}", " + ")}}) end
        """;

    [Test]
    public void EveryAllocatorComputesTheSame([Values] Allocator allocator, [Values(0, 2)] int level)
    {
        var values = Enumerable.Range(0, 60).Select(i => i + 1).ToArray();
        for (var step = 0; step < 100 * 40; step++)
            values[step % 40] = (values[step % 40] * 3) + values[(step + 1) % 40];
        var machine = new Machine(Crowded(60, 40)) { Allocator = allocator, Level = level, Input = new('1', 60) };
        Assert.That(machine.OnSpim().Output, Is.EqualTo($"{values.Aggregate((sum, value) => sum + value)}"));
    }

    [Test]
    public void EachAllocatorLoadsLessThanTheOneBefore()
    {
        var loads = Enum.GetValues<Allocator>()
            .Select(allocator => new Machine(Crowded(8, 8)) { Allocator = allocator }.Profile().Loads);
        Assert.That(loads, Is.Ordered.Descending.And.Unique);
    }

    [Test]
    public void ValuesThatALoopDoesNotUseAreSpilledOutsideIt()
    {
        var entries = new Machine(Crowded(60, 20)) { Level = 0 }.Profile().Entries
            .Where(entry => entry.Instr.S == Reg.Sp).ToList();
        Assert.That(entries, Has.Count.GreaterThan(60).And.All.Matches<ProfileEntry>(entry => entry.Count <= 1));
    }

    [Test]
    public void AValueStaysInARegisterThatTheCalleeLeavesAlone() => Assert.That(
        new Machine($$"""
            let {{Read}} function twice(n: int): int = read() + n + read()
            in printi(read() + twice(read()) * twice(read())) end
            """) { Level = 0 }.Assemble().ToString(),
        Does.Contain("jal").And.Not.Contain("$sp"));

    [Test]
    public void ALeafIsJustItsWork() => Assert.That(
        new Machine("let function sum(a: int, b: int): int = a + b in printi(sum(1, 2)) end") { Level = 0 }
            .Assemble().Program.Functions[1].Code.Select(instr => instr.Op),
        Is.EqualTo(new[] { Op.Label, Op.Addu, Op.Jr }));

    [Test]
    public void OnlyThePathsThatCallHaveAFrame()
    {
        static long FrameWork(string input) => new Machine(Fibonacci) { Level = 1, Input = input }.Profile().Entries
            .Where(entry => entry.Instr.S == Reg.Sp).Sum(entry => entry.Count);
        Assert.That(FrameWork("1"), Is.Zero);
        Assert.That(FrameWork("9"), Is.Positive);
    }

    [Test]
    public void ThirtyArgumentsArePermutedThroughARecursion([Values] Allocator allocator) => Assert.That(
        new Machine($$"""
            let function f(n: int, {{Lines(30, i => $"a{i}: int", ", ")}}): int =
                  if n = 0 then a0 else f(n - 1, {{Lines(30, i => $"a{(i + 7) % 30}", ", ")}}) * 100 + a29
            in printi(f(3, {{Lines(30, i => $"{i}", ", ")}})) end
            """) { Allocator = allocator, Level = 0 }.OnSpim().Output,
        Is.EqualTo("21130629"));

    [Test]
    public void FortyRealsAreLiveAcrossACall([Values] Allocator allocator) => Assert.That(
        new Machine($$"""
            main let
              var total: float;
              function half(x: float): float begin return x / 2.0; end
              function sum(x: float): float begin
                let var {{Lines(40, i => $"v{i}", ", ")}}: float; in
                  {{Lines(40, i => $"v{i} := x + {i}.0;")}} x := half(x); return x + {{Lines(40, i => $"v{i}", " + ")}};
                end
              end
            in begin total := sum(0.5); printf(total); end
            """) { Dialect = Dialect.GtFloat, Allocator = allocator, Level = 0 }.OnSpim().Output,
        Does.StartWith("800.25000000"));

    [Test]
    public void ColouringSpillsWhatItCannotFit()
    {
        // Nothing is spilled beforehand, so that all falls to the colourer.
        var machine = new Machine(Crowded(60, 10)) { Level = 0, Input = new('1', 60) };
        var unspilled = new SpilledMips(machine.After<SplitMips>().Program);
        var allocated = new AllocateRegisters().Run(new BuildInterference().Run(new AnalyseLiveness().Run(unspilled)));
        Assert.That(allocated.Check(), Is.Empty);
        Assert.That(machine.Run(allocated).Output, Is.EqualTo(machine.Run().Output));
        var spilledIn = allocated.Functions[0].Blocks.Where(block => block.Code.Any(instr => instr.IsInserted));
        Assert.That(spilledIn.Select(block => block.Frequency), Is.Not.Empty.And.All.LessThanOrEqualTo(1));
    }

    [Test]
    public void TheListingsShowLiveSetsAndTheGraph()
    {
        const string Source = "let function f(a: int, b: int): int = (a + b) * a in printi(f(1, 2)) end";
        var machine = new Machine(Source) { Level = 0 };
        Assert.That(machine.After<LiveMips>().ToString(), Does.Match(@"addu +%t1, %a, %b +live: %return %a %t1\n"));
        var graph = machine.After<InterferenceMips>();
        Assert.That(graph.ToString(), Does.Match(@"%b +interferes with %return %a; moves: \$a1\n"));
        var drawing = graph.Draw().Last();
        var conflicts = drawing.Edges.Where(edge => edge.Kind == EdgeKind.Plain)
            .Select(edge => drawing.Nodes[edge.From].Label + drawing.Nodes[edge.To].Label);
        Assert.That(conflicts, Does.Contain("%a%b").And.Not.Contain("%b%t1"));
    }

    [Test]
    public void TheViewShowsEveryLiveValueInARegisterOrASlot()
    {
        var view = new Machine(Crowded(40, 40)) { Level = 1 }.After<AllocatedMips>().Views().First();
        Assert.That(view.Values.Where(value => value.IsSpill).Select(value => value.Name), Has.Some.StartsWith("%v"));
        var stirred = Enumerable.Range(0, view.Instructions.Count)
            .Where(line => view.Instructions[line].Text.Contains("mul"));
        Assert.That(stirred, Is.Not.Empty);
        foreach (var line in stirred)
        {
            var live = view.Values.Where(value => value.Ranges.Any(range => range.First <= line && line < range.Last));
            Assert.That(live.Select(value => value.Location).Distinct().Count(), Is.AtLeast(40));
            Assert.That(live.Where(value => value.IsSpill).Select(value => value.Location), Is.Unique);
        }
    }
}
