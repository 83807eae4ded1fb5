using Tiger.Backend;
using Tiger.Driver;
using static Tiger.Tests.Machine;

namespace Tiger.Tests;

/// <summary>The garbage collector at work: what it keeps, how much room it takes, and what it costs.</summary>
[Parallelizable(ParallelScope.Children)]
internal sealed class CollectorTests
{
    /// <summary>QtSpim's.</summary>
    private const int SmallestHeap = 768 << 10;

    private const string Types = "type ints = array of int type list = {head: int, tail: list}";

    private static IEnumerable<Fixture> Garbage => Fixture.In("garbage/run");

    private static IEnumerable<Fixture> Traps => Fixture.In("garbage/stress");

    [TestCaseSource(nameof(Garbage))]
    public void GarbageFitsTheSmallestHeap(Fixture fixture)
    {
        var machine = Of(fixture) with { Verified = true };
        var assembly = machine.Assemble();
        Assert.That(assembly.ToString().Split('\n').Where(line => !CommonAssembly.Allows(line)), Is.Empty);
        fixture.AssertMetBy(machine.Run(assembly, new QtSpimImitation { HeapLimit = SmallestHeap }));
    }

    [Test]
    public void NothingLiveIsLostUnderStress(
        [ValueSource(nameof(Traps))] Fixture fixture, [Values(0, 2)] int level, [Values] Allocator allocator) =>
        fixture.AssertMetBy((Stressed(fixture) with { Level = level, Allocator = allocator }).Run());

    [TestCaseSource(nameof(Traps))]
    public void NothingLiveIsLostWithoutFrameMaps(Fixture fixture)
    {
        var machine = Stressed(fixture);
        var settings = machine.Settings;
        var steps = PassTable.For(settings).Where(step => step.Name != "map-frames");
        var assembly = steps.Aggregate<Step, Il>(new SourceText(settings.Source), Apply);
        fixture.AssertMetBy(machine.Run((MipsAssembly)assembly));

        static Il Apply(Il program, Step step) => step.Pass.Apply(program);
    }

    [Test]
    public void ItRunsOnSpimOnMarsAndTwiceOnQtSpim()
    {
        var fixture = new Fixture("garbage/stress/derived.tig");
        var machine = Stressed(fixture);
        var assembly = machine.Assemble();
        var qtSpim = new QtSpimImitation { HeapLimit = SmallestHeap };
        fixture.AssertMetBy(machine.Run(assembly, new MarsImitation()));
        fixture.AssertMetBy(machine.Run(assembly, qtSpim));
        fixture.AssertMetBy(machine.Run(assembly, qtSpim));
        fixture.AssertMetBy(machine.OnSpim());
    }

    [TestCase("printi(ord(getchar()))", false)]
    [TestCase("let var a := ints[ord(getchar())] of 1 in printi(a[0]) end", false)]
    [TestCase("for i := 1 to 1000 do all := list{head = i, tail = all}", false)]
    [TestCase("for i := 1 to 9 do print(concat(getchar(), \"!\"))", false)]
    [TestCase("while getchar() <> \"\" do print(substring(\"ab\", ord(getchar()), 1))", false)]
    [TestCase("for i := 1 to 1000 do for j := 1 to 1000 do all := list{head = i, tail = nil}", true)]
    [TestCase("while getchar() <> \"\" do all := list{head = 1, tail = all}", true)]
    [TestCase("while getchar() <> \"\" do print(concat(getchar(), \"!\"))", true)]
    public void OnlyAProgramWithUnboundedAllocationHasIt(string body, bool hasCollector)
    {
        var machine = new Machine(Program(body));
        Assert.That(HasCollector(machine), Is.EqualTo(hasCollector));
        Assert.That(HasCollector(machine with { Collector = CollectorMode.Off }), Is.False);

        static bool HasCollector(Machine machine) =>
            machine.Assemble().Program.Functions.Any(function => CollectorCode.Owns(function.Name));
    }

    [Test]
    public void AProgramThatFitsNeverCollects() =>
        Assert.That(Keeping(cells: 85_000).Profile().Heap, Is.EqualTo(new HeapUse(0, 680_000, 0)));

    [Test]
    public void ItsCodeIsNoLargerThanItsBound()
    {
        var functions = Keeping(cells: 1).Assemble().Program.Functions.Where(each => CollectorCode.Owns(each.Name));
        Assert.That(
            functions.Sum(function => function.Code.Count(instr => instr.Op != Op.Label)),
            Is.InRange(CollectorCode.MostInstructions * 0.8, CollectorCode.MostInstructions));
    }

    /// <summary>Geometric growth does the most for a cell just after a collection, and the least just before.</summary>
    [Test]
    public void TheHeapGrowsInLinearTime() => Assert.That(
        Keeping(cells: 1_600_000).Profile().Instructions,
        Is.LessThan(2 * 4 * Keeping(cells: 400_000).Profile().Instructions));

    [Test]
    public void LiveDataBeyondEveryDefaultHeapAreKept()
    {
        var fixture = new Fixture("garbage/growth/live.tig");
        fixture.AssertMetBy(Of(fixture).Run());
    }

    [TestCase("while 1 do all := list{head = 1, tail = all}", "the heap is full")]
    [TestCase("while 1 do let var a := ints[268435455 - size(getchar())] of 0 in printi(a[0]) end", "the heap is full")]
    [TestCase("while 1 do let var a := ints[1073741824 + size(getchar())] of 0 in printi(a[0]) end", "1073741824")]
    [TestCase("let var s := \"ab\" in while 1 do s := concat(s, s) end", "the heap is full")]
    public void WhatCannotFitIsAClearError(string body, string message)
    {
        var run = new Machine(Program(body)).RunOn(new SpimPlatform { HeapLimit = 2 << 20 });
        Assert.That(run.Errors, Does.StartWith("test.tig:2: runtime error: ").And.Contain(message));
        Assert.That(run.Status, Is.EqualTo(120));
    }

    [Test]
    public void StatsAndProfileShowIt()
    {
        var fixture = new Fixture("garbage/run/scattered.tig");
        var report = Cli.Run("--run", "--stats", "--profile", fixture.Source).Errors;
        Assert.That(report, Does.Match(@"collections: [1-9]\nbytes allocated: 1502440\npeak live bytes: 7\d{4}\n"));
        Assert.That(report, Does.Match(@"the garbage collector: \d+ instructions, \d+\.\d%"));
    }

    private static Machine Stressed(Fixture fixture) =>
        Of(fixture) with { Collector = CollectorMode.Stress, Verified = true };

    private static string Program(string body) =>
        $"let {Types} var all: list := nil in\n{body};\nwhile all <> nil do (printi(all.head); all := all.tail) end";

    private static Machine Keeping(int cells) => new($$"""
        let {{Types}} var all: list := nil var sum := 0
        in for i := 1 to {{cells}} + size(getchar()) do all := list{head = i, tail = all};
           while all <> nil do (sum := sum + all.head; all := all.tail);
           printi(sum)
        end
        """);
}
