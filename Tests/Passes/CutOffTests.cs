using Tiger.Backend;
using Tiger.Driver;
using Tiger.Ir.Cfg;
using Tiger.Passes;
using static Tiger.Tests.Machine;

namespace Tiger.Tests;

/// <summary>Each test makes sure that its program is past a cut-off, and that it still does what it should.</summary>
internal sealed class CutOffTests
{
    private const int ManyArrays = 20;

    [Test]
    public void AFunctionWithTooManyPhiOperandsIsLeftAloneAndItsCalleeIsNot()
    {
        var machine = new Machine(Arms(500)) { Input = "9", Skipped = ["inline"] };
        var functions = machine.After<AddressedCfg>().Functions.ToLookup(function => function.Procedure.Name);
        Assert.That(ValueAnalysis.IsAffordable(functions["tally"].Single()), Is.False);
        Assert.That(functions["twice"].Single().Instructions().OfType<Binary>().Count(), Is.EqualTo(1));
        Assert.That(machine.Run().Output, Is.EqualTo($"{Enumerable.Range(0, 10).Sum(i => 2 * i) * 2}"));
    }

    [Test]
    public void AHugeFunctionIsOnlyTidied()
    {
        const int Steps = 9000;
        var machine = new Machine($"""
            let {Read} var x := read() var s := 0
            in {Lines(Steps, _ => "s := (s + x * x + 2 * 3) * x - s * x - x * x + s;")} printi(s) end
            """) { Input = "1", Verified = false };
        var main = machine.After<AddressedCfg>().Functions[0];
        Assert.That(ValueAnalysis.IsHuge(main));
        Assert.That(main.Instructions().Count(quad => quad is Binary { Right: Integer(6) }), Is.EqualTo(Steps));
        Assert.That(machine.Run().Output, Is.EqualTo($"{6 * Steps}"));
    }

    [Test]
    public void ALargeInterpreterLoopIsWithinTheCutOff() => Assert.That(
        new Machine(Arms(300)) { Level = 0, Verified = false }.After<LinkedCfg>().Functions
            .Select(ValueAnalysis.IsAffordable),
        Has.All.True);

    [Test]
    public void JoinsForgetMemoryWhenItsPhisAreTooManyToPlace()
    {
        // The load after the nest must not take the value of the store before it.
        const int Depth = 700;
        var machine = new Machine($$"""
            let {{Read}} var x := read() type wide = { {{Lines(Depth, i => $"f{i}: int", ", ")}} }
              var w := wide { {{Lines(Depth, i => $"f{i} = 0", ", ")}} }
            in {{Lines(Depth, i => $"if x * x > {i} then (w.f{i} := 1;")}} (){{Lines(Depth, _ => "; printi(0))", "")}};
              printi(w.f8 * 10 + w.f9) end
            """) { Input = "3", Verified = false };
        var main = machine.After<AddressedCfg>().Functions[0];
        var budget = ValueAnalysis.NewBudget(main);
        var placement = new PhiPlacement(main.Graph, budget);
        foreach (var (index, _) in main.Blocks.Index().Where(block => block.Item.Body.OfType<Store>().Any()))
            placement.Find([index]);
        Assert.That((ValueAnalysis.IsAffordable(main), budget.IsSpent), Is.EqualTo((true, true)));
        Assert.That(machine.Run().Output, Is.EqualTo("00000000010"));
    }

    [Test]
    public void TheOuterLevelsOfADeepNestAreMereCycles([Values] Allocator allocator, [Values(0, 2)] int level)
    {
        // Two of the outer loops and one of the inner ones repeat.
        const int Depth = LoopForest.DeepestNest + 5;
        static string Bound(int depth) => depth is 0 or 3 or Depth - 1 ? "x" : "x / 9";
        var machine = new Machine($$"""
            let {{Read}} var x := read() var s := 0
            in {{Lines(Depth, i => $"for i{i} := 0 to {Bound(i)} do")}} s := s + x * x + i0 + i3; printi(s) end
            """) { Input = "2", Allocator = allocator, Level = level };
        var loops = machine.After<SplitMips>().Functions[0].Graph.Loops.InnerFirst;
        Assert.That(loops.Max(loop => loop.Depth), Is.EqualTo(LoopForest.DeepestNest));
        Assert.That(machine.Run().Output, Is.EqualTo($"{27 * (4 + 1 + 1)}"));
    }

    [Test]
    public void TooManyLiveValuesStayInMemoryBetweenBlocks([Values] Allocator allocator)
    {
        const int Count = 1400;
        var machine = new Machine($$"""
            let {{Read}} var x := read() var s := 0 {{Lines(Count, i => $"var v{i} := x + {i}")}}
            in for i := 1 to 2 do (
              {{Lines(Count, i => $"if s > 0 then s := s - v{i} else v{i} := v{i} + 1;")}} s := 99);
              printi(s {{Lines(Count, i => $"+ v{i}")}}) end
            """) { Input = "1", Level = 0, Allocator = allocator, Verified = false };
        var spilled = machine.After<SpilledMips>().Functions[0];
        Assert.That(Live.AccessesOfTemps(spilled.Unallocated!).SolveIfAffordable(), Is.Null);
        Assert.That(Live.AccessesOfSlots(spilled).SolveIfAffordable(), Is.Null);

        // The second iteration subtracts 2 + 3 + ... + 14 from 99, which leaves 13 variables one increment short.
        var expected = 99 + Enumerable.Range(0, Count).Sum(i => 1 + i + 2) - 13;
        Assert.That(machine.Run().Output, Is.EqualTo($"{expected}"));
    }

    [Test]
    public void EveryWayOutOfAScopeWithManyArraysGivesThemBackOnce()
    {
        // An array that is given back twice is shared by two open calls, and then a sum is wrong.
        var arrays = Lines(ManyArrays, i => $"a{i}", ", ");
        var program = CourseProgram.Float(
            $$"""
            type row = array [2] of int; var i, r : int;
            function f(x : int) : int begin let var j, k, t : int; in
              for k := 0 to 1 do let var {{arrays}} : row; in
                a0[1] := a0[1] + x;
                if x > 3 then t := f(x - 4); return a0[1] * 100 + t; endif;
                if x == 1 then break; endif;
                for j := 0 to 3 do let var b : row; in
                  b[0] := b[0] + 7;
                  while x == 2 do return b[0] + j; enddo;
                  if j == 1 then break; endif;
                end; enddo;
                if x == 3 & k == 1 then let var {{arrays.Replace('a', 'c')}} : row; in return c3[0] + 8; end; endif;
              end; enddo;
              return k;
            end; end;
            """,
            "for i := 0 to 9 do r := f(i); printi(r); printi(0); enddo;");
        Assert.That(program.Run("--stop-after=reuse-storage").Output.Split("release a0"), Has.Length.EqualTo(2));
        program.Prints("2000708040205000607070801202014000");
    }

    [Test]
    public void AnArrayIsReturnedThroughASingleExit() => CourseProgram.Fixed(
        $$"""
        type row = array [2] of int;
        row function f(x : int) begin begin var {{Lines(ManyArrays, i => $"a{i}", ", ")}} : row;
          a1[0] := 5; a2[0] := 6;
          if x = 1 then return a1; else return a2; endif;
        end; end;
        """,
        "var p, q : row; p := f(1); q := f(2); printi(p[0]); printi(q[0]);").Prints("56");

    [Test]
    public void AScopeWithASingleExitUsesItsArraysAgain() => Assert.That(
        new Machine($$"""
            main let type row = array [100] of int; var i, r : int;
              function f(x : int) : int begin let var {{Lines(ManyArrays, i => $"a{i}", ", ")}} : row; in
                while x > 0 do return a3[1] + x; enddo;
                return 0;
              end; end;
            in begin for i := 1 to 150 do r := f(i); enddo; printi(r); end
            """) { Dialect = Dialect.GtFloat }.OnSpim().Output,
        Is.EqualTo("150"),
        "new arrays for each call would not fit SPIM's heap");

    [Test]
    public void ADeepNestOfSharedCountersLeavesThemRightAtAReturn()
    {
        const int Depth = 20;
        var program = CourseProgram.Float(
            $$"""
            var r, {{Lines(Depth, i => $"i{i}", ", ")}} : int;
            function f() : int begin
              {{Lines(Depth, i => $"for i{i} := {i} to 99 do")}} return 1; {{Lines(Depth, _ => "enddo;")}} return 0;
            end;
            """,
            $"r := f(); printi(i1); printi(i{Depth - 1});");
        Assert.That(program.Run("--stop-after=count-loops").Output, Does.Contain("count i1.").And.Contain("for i19"));
        program.Prints("119");
    }

    /// <summary>A recursive function with a chain of cases in a loop, each of which sets its own variable.</summary>
    private static string Arms(int count) => $$"""
        let {{Read}} function twice(n: int): int = n + n + 0
          function tally(x: int, again: int): int = let {{Lines(count, i => $"var v{i} := 0")}}
          in for i := 0 to x do ({{Lines(count, i => $"if i = {i} then v{i} := twice(i) else")}} ());
            {{Lines(count, i => $"v{i} +")}} (if again then tally(x, 0) else 0) end
        in printi(tally(read(), 1)) end
        """;
}
