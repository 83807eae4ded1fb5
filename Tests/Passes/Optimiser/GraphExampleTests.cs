using Tiger.Driver;
using Tiger.Ir.Cfg;
using Tiger.Passes;

namespace Tiger.Tests;

/// <summary>Single passes, each with the whole of a small function before and after it.</summary>
internal sealed class GraphExampleTests
{
    [Test]
    [ExampleOf("merge-blocks")]
    public void ControlFlowSimplification() => Turns(
        new MergeBlocks<LinkedCfg>(),
        "function f(x: int): int = (if x > 0 then (); x)",
        before: """
            L0: if x > 0 goto L1 else L2
            L1: goto L2
            L2: t1 := x; return t1
            """,
        after: """
            L0: t1 := x; return t1
            """);

    [Test]
    [ExampleOf("copy-terminators")]
    public void TailDuplication() => Turns(
        new CopyTerminators<LinkedCfg>(),
        "function f(x: int): int = if x > 0 then x * 2 else 0",
        before: """
            L0: if x > 0 goto L1 else L2
            L1: t1 := x * 2; goto L3
            L2: t1 := 0; goto L3
            L3: return t1
            """,
        after: """
            L0: if x > 0 goto L1 else L2
            L1: t1 := x * 2; return t1
            L2: t1 := 0; return t1
            """);

    [Test]
    [ExampleOf("propagate-copies")]
    public void CopyPropagation() => Turns(
        new PropagateCopies<LinkedCfg>(),
        "function f(x: int): int = let var y := x in y * y end",
        before: """
            L0: y := x; t1 := y * y; return t1
            """,
        after: """
            L0: y := x; t1 := x * x; return t1
            """);

    [Test]
    [ExampleOf("split-webs")]
    public void LiveRangeRenaming() => Turns(
        new SplitWebs<LinkedCfg>(),
        "function f(x: int) = (printi(x); x := x * 2; printi(x))",
        before: """
            L0: @printInt(x); x := x * 2; @printInt(x); return
            """,
        after: """
            L0: @printInt(x); x.2 := x * 2; @printInt(x.2); return
            """);

    [Test]
    [ExampleOf("simplify-accesses")]
    public void AddressModeFolding() => Turns(
        new SimplifyAccesses<LinkedCfg>(),
        "function f(a: ints, i: int): int = a[i + 1]",
        before: """
            L0: t1 := a; t2 := i + 1; t3 := t1.length; check t2 <u t3 else Index; t4 := t1[t2]; return t4
            """,
        after: """
            L0: t1 := a; t2 := i + 1; t3 := t1.length; check t2 <u t3 else Index; t4 := (t1 + 4)[i]; return t4
            """);

    [Test]
    [ExampleOf("shape-loops")]
    public void LoopCanonicalisation() => Turns(
        new ShapeLoops<LinkedCfg>(),
        "function f(x: int, y: int) = while x > 0 do (x := x - 1; while y > x do y := y - 1)",
        before: """
            L0: goto L1
            L1: if x > 0 goto L2 else L5
            L2: x := x - 1; goto L3
            L3: if y > x goto L4 else L1
            L4: y := y - 1; goto L3
            L5: return
            """,
        after: """
            L0: goto L1
            L1: if x > 0 goto L2 else L6
            L2: x := x - 1; goto L3
            L3: if y > x goto L4 else L5
            L4: y := y - 1; goto L3
            L5: goto L1
            L6: return
            """);

    [Test]
    [ExampleOf("hoist-invariants")]
    public void LoopInvariantCodeMotion() => Turns(
        new HoistInvariants<LinkedCfg>(),
        "function f(a: ints, i: int) = while i < 9 do i := a[i]",
        before: """
            L0: goto L1
            L1: if i < 9 goto L2 else L3
            L2: t1 := a; t2 := i; t3 := t1.length; check t2 <u t3 else Index; i := t1[t2]; goto L1
            L3: return
            """,
        after: """
            L0: t1 := a; t2 := t1.length; goto L1
            L1: if i < 9 goto L2 else L3
            L2: t3 := i; check t3 <u t2 else Index; i := t1[t3]; goto L1
            L3: return
            """);

    [Test]
    [ExampleOf("rotate-loops")]
    public void LoopInversion() => Turns(
        new RotateLoops(),
        "function f(x: int) = while x > 0 do x := x - 1",
        before: """
            L0: goto L1
            L1: if x > 0 goto L2 else L3
            L2: x := x - 1; goto L1
            L3: return
            """,
        after: """
            L0: goto L1
            L1: if x > 0 goto L2 else L5
            L2: goto L3
            L3: x := x - 1; goto L4
            L4: if x > 0 goto L3 else L5
            L5: return
            """);

    [Test]
    [ExampleOf("cache-globals")]
    public void ScalarPromotion() => Turns(
        new CacheGlobals(),
        "var sum := 0 function f(x: int) = while sum < 99 do sum := sum + x",
        before: """
            L0: goto L1
            L1: t1 := global.sum; if t1 < 99 goto L2 else L3
            L2: t2 := global.sum; t3 := t2 + x; global.sum := t3; goto L1
            L3: return
            """,
        after: """
            L0: sum := global.sum; goto L1
            L1: t1 := sum; if t1 < 99 goto L2 else L3
            L2: t2 := sum; t3 := t2 + x; sum := t3; goto L1
            L3: global.sum := sum; goto L4
            L4: return
            """);

    [Test]
    [ExampleOf("count-loops")]
    public void InductionVariableCanonicalisation()
    {
        var program = CourseProgram.Float("var i : int;", "for i := 1 to 9 do printi(i); enddo;");
        Assert.That(
            program.Run("--stop-after=count-loops", "--skip-pass=count-loops").Output,
            Does.Contain("for i := 1 to 9").And.Contain("printi(i)"));
        Assert.That(
            program.Run("--stop-after=count-loops").Output,
            Does.Contain("count i.2 := low through high").And.Contain("printi(i.2)"));
    }

    /// <param name="declarations">They declare <c>f</c>, whose parameters are arrays called <c>a</c>, or ints.</param>
    private static void Turns(Pass<LinkedCfg, LinkedCfg> pass, string declarations, string before, string after)
    {
        var parameters = declarations.Split("function f(")[1].Split(')')[0].Split(", ");
        var arguments = string.Join(", ", parameters.Select(each => each.StartsWith('a') ? "ints[9] of 0" : "1"));
        var source = new SourceFile("test.tig", $"let type ints = array of int {declarations} in f({arguments}) end");
        var program = (LinkedCfg)new Compilation(new(source, new DiagnosticBag(), Level: 0))
            .StopAfter("drop-unreachable").Run().AsT0;

        // Lowering leaves empty blocks, which would only be in the way of the other examples.
        if (pass is not MergeBlocks<LinkedCfg>)
            program = new MergeBlocks<LinkedCfg>().Run(program);
        Assert.That(BlocksOfF(program), Is.EqualTo(before));
        Assert.That(BlocksOfF(pass.Run(program)), Is.EqualTo(after));
    }

    /// <summary>The listing of <c>f</c>, with a line to a block.</summary>
    private static string BlocksOfF(LinkedCfg program)
    {
        var listing = new LinkedCfg([.. program.Functions.Where(each => each.Procedure.Name == "f")]).ToString();
        var body = listing[listing.IndexOf("L0:", StringComparison.Ordinal)..].TrimEnd();
        return body.Replace(":\n    ", ": ").Replace("\n    ", "; ");
    }
}
