using Tiger.Backend;
using Tiger.Driver;
using Tiger.Ir.Cfg;
using Tiger.Passes;

namespace Tiger.Tests;

/// <summary>The passes that find the collector's roots, and the checkers that must refuse wrong ones.</summary>
internal sealed class RootCheckerTests
{
    private static readonly Machine Derived = Stressed("derived"), Places = Stressed("places");

    [Test]
    public void EachDroppedBaseIsRefused()
    {
        var rooted = Derived.After<RootedCfg>();
        var keeps = rooted.Functions.SelectMany(function => function.Instructions()).Where(IsKeep).ToList();
        Assert.That(keeps, Has.Count.GreaterThan(5));
        foreach (var keep in keeps)
            AssertRefused(Rewritten(rooted, quad => ReferenceEquals(quad, keep) ? null : quad), "its base is not");
    }

    [Test]
    public void AWrongBaseIsRefused() => AssertRefused(
        Rewritten(Derived.After<RootedCfg>(), quad => IsKeep(quad) ? KeepingNil((Invoke)quad) : quad),
        "may not be its base");

    [Test]
    public void APointerParameterHasNoBase()
    {
        var pointer = new Temp(0, "p", Kind.Interior);
        var result = new Temp(1, "x", Kind.Int);
        AssertBaseFault([pointer], [Allocation(), Distance(result, pointer, pointer)], "its base is not");
    }

    [Test]
    public void ADistanceDoesNotKeepTheObjectThatItStartsFrom()
    {
        var first = new Temp(0, "a", Kind.Reference);
        var second = new Temp(1, "b", Kind.Reference);
        var gap = new Temp(2, "gap", Kind.Int);
        AssertBaseFault(
            [first, second],
            [
                Distance(gap, first, second),
                Allocation(),
                new Invoke(null, Routine.Keep, [gap, first], Span.None),
                new Binary(new(3, "p", Kind.Interior), Operator.Subtract, first, gap, Span.None),
            ],
            "a distance is subtracted");
    }

    [Test]
    public void AMapThatLeavesOutAPlaceIsRefused() => AssertRefused(
        Expanded(instr => instr.Detail is FrameMap { Live: [_, .. var rest] } map
            ? [instr with { Detail = map with { Live = rest } }]
            : [instr]),
        "a map leaves it out");

    [Test]
    public void AnArgumentWordReadAfterAnAllocationIsRefused()
    {
        var load = Code(Places.After<PlacedMips>()).First(instr => IsArgument(instr) && instr.Op == Op.Lw);
        AssertRefused(Expanded(instr => instr.Op == Op.Map ? [instr, load] : [instr]), "an argument word is read");
    }

    [Test]
    public void AnArgumentWordSetBeforeAnAllocationIsRefused()
    {
        var store = Code(Places.After<PlacedMips>()).First(instr => IsArgument(instr) && instr.Op == Op.Sw);
        AssertRefused(
            Expanded(instr => instr.Op == Op.Allocate ? [store with { T = Reg.Zero }, instr] : [instr]),
            "an argument word is set");
    }

    [Test]
    public void ACapturedVariableIsClearedWhereItDies()
    {
        var machine = new Machine("""
            let type ints = array of int
                function phase(n: int): int =
                  let var table := ints[n] of 1 function first(): int = table[0] in first() end
            in while getchar() <> "" do printi(phase(9)) end
            """) { Level = 0 };
        Assert.That($"{machine.After<LinkedCfg>()}", Does.Match(@"first\(\)\s+global\.table := nil"));
    }

    /// <summary>The list of a declaration's spare arrays is a global that only its function uses.</summary>
    [Test]
    public void AGlobalThatIsKeptBetweenCallsIsNotCleared()
    {
        var machine = new Machine("""
            #start_function main
            void main():
            int-list:
            float-list:
            main:
                call, f
                call, f
            #end_function main
            #start_function f
            void f():
            int-list: a[9]
            float-list:
            f:
                array_store, a, 0, 1
            #end_function f
            """) { Dialect = Dialect.Quads, Level = 0, Collector = CollectorMode.Stress };
        var functions = $"{machine.After<LinkedCfg>()}".Split("function f");
        Assert.That(functions[0], Does.Match(@"f\(\)\s+f\(\)"));
        Assert.That(functions[1], Does.Contain("global.").And.Not.Contain(":= nil"));
    }

    private static Machine Stressed(string name) =>
        Machine.Of(new($"garbage/stress/{name}.tig")) with { Collector = CollectorMode.Stress };

    private static bool IsKeep(Instruction quad) => quad is Invoke { Routine: Routine.Keep };

    private static bool IsArgument(Instr instr) => instr.Detail is Datum { IsArgumentWord: true };

    private static Invoke KeepingNil(Invoke keep) => keep with { Arguments = keep.Arguments.SetItem(1, Nil.Instance) };

    private static Binary Distance(Temp target, Temp to, Temp from) =>
        new(target, Operator.Subtract, to, from, Span.None);

    private static Invoke Allocation() => new(null, Routine.Allocate, [new Integer(8)], Span.None)
    {
        Site = AllocationSite.Unknown with { IsCollected = true },
    };

    private static IEnumerable<Instr> Code(PlacedMips program) =>
        program.Functions.SelectMany(function => function.Blocks).SelectMany(block => block.Code);

    private static RootedCfg Rewritten(RootedCfg program, Func<Instruction, Instruction?> rewrite) =>
        new([.. program.Functions.Select(function => function.Rewrite(rewrite))]);

    private static PlacedMips Expanded(Func<Instr, Instr[]> expand) =>
        new(Places.After<PlacedMips>().Program.Map(function =>
            function.Rewritten((block, code) => code.AddRange(function.Blocks[block].Code.SelectMany(expand)))));

    private static void AssertRefused(Il program, string message) =>
        Assert.That(program.Check().Select(violation => violation.Message), Has.Some.Contains(message));

    private static void AssertBaseFault(ImmutableArray<Temp> parameters, ImmutableArray<Instruction> body, string fault)
    {
        var main = new Machine("()").After<RootedCfg>().Functions[0];
        var function = main.WithSameEdges([main.Blocks[0] with { Body = body }], parameters, 4);
        Assert.That(BaseChecker.Check([function]).Single().Message, Does.Contain(fault));
    }
}
