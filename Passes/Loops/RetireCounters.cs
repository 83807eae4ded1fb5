using Tiger.Ir.Cfg;

namespace Tiger.Passes;

/// <summary>
/// Linear-function test replacement (LFTR): ends a loop by its pointer when only the test needs its counter. Dead-code
/// elimination then drops the counter, which completes induction-variable elimination.
/// </summary>
/// <remarks>
/// <code>
/// top: x := p[0]; i := i + 1; p := p + 4; if i &lt;> n goto top
/// end := p + 4 * (n - i);  top: x := p[0]; p := p + 4; if p &lt;> end goto top
/// </code>
/// The pointer moves a fixed number of bytes, the <i>ratio</i>, for each unit that the counter does. So at every test
/// <c>p - end = ratio * (i - n)</c>, but only modulo 2^32, and that leaves two ways to be wrong.
/// <list type="bullet">
/// <item>The product may wrap to 0, so that the pointer meets the end before the counter meets its bound.</item>
/// <item>
/// The pointer may lie anywhere, since <c>a[i + 70000000]</c> keeps its constant in the load. If address 0 falls
/// between the pointer and the end, their order is not that of the counter and its bound.
/// </item>
/// </list>
/// <see cref="KeepsEquality"/> rules out the first, and <see cref="KeepsOrder"/> both. The counter's test is
/// <c>Counter.Next + Lead</c> against the bound, where <c>Next</c> is its value after the step and <c>Lead</c> is a
/// constant, usually 0. A <c>Term</c> is a value written as another, its <c>Base</c>, plus a constant <c>Offset</c>.
/// </remarks>
internal sealed class RetireCounters() : FunctionPass<LinkedCfg>(
    "retire-counters", "Linear-function test replacement (LFTR): ends loops by a pointer in place of a counter")
{
    /// <summary>The ratio of a pointer that walks an array of words. The bounds below are worked out for it.</summary>
    private const int LargestRatio = 4;

    /// <summary>Two numbers no further than this from 0 differ by less than 2^30, or 2^32 bytes.</summary>
    private const int LargestForEquality = (1 << 29) - 1;

    /// <summary>So many units are less than 2^30 bytes, a quarter of all addresses.</summary>
    private const int LargestForOrder = (1 << 28) - 1;

    /// <summary>The most bytes between a pointer and its access: far less than lie below the lowest object.</summary>
    private const int LargestDisplacement = 1 << 20;

    protected override Function Run(Function function)
    {
        var loopsByTest = SimpleLoop.Hot(function)
            .Where(loop => loop.Test?.Counter.Temp.Kind == Kind.Int && loop.Inductions.Exists(IsPointer))
            .ToDictionary(loop => loop.Values.Instructions[loop.Latch][^1]);
        if (loopsByTest.Count == 0)
            return function;

        // What the function would still need if all those tests were gone.
        var isNeeded = ValueGraph.Of(function)
            .ReadBy(value => value.Instruction is not Assignment && !loopsByTest.ContainsKey(value));
        var editor = new FunctionEditor(function);
        var ranges = new RangeWalk(function);
        ranges.Visit(value =>
        {
            if (loopsByTest.TryGetValue(value, out var loop) && !isNeeded[loop.Test!.Counter.Phi.Id])
                Retire(loop, loop.Test, ranges.Facts, editor);
        });
        return editor.Finish();
    }

    /// <summary>Rewrites a loop's test with the first pointer that can stand for its counter, if any can.</summary>
    /// <param name="facts">What is known at the test.</param>
    private static void Retire(SimpleLoop loop, LoopTest test, Facts facts, FunctionEditor editor)
    {
        foreach (var pointer in loop.Inductions.Where(IsPointer))
        {
            if (Ratio(pointer, test.Counter) is not { } ratio)
                continue;
            Relation? relation = test.Relation switch
            {
                Relation.NotEqual when KeepsEquality(loop, pointer, ratio, facts) => Relation.NotEqual,
                Relation.Less when KeepsOrder(loop, pointer, ratio, facts) => Relation.Below,
                Relation.LessOrEqual when KeepsOrder(loop, pointer, ratio, facts) => Relation.BelowOrEqual,
                _ => null,
            };
            if (relation is null)
                continue;

            var setUp = new PreheaderCode(loop, editor);
            var bytes = setUp.Emit(Operator.Multiply, setUp.Distance(test), ratio);
            var end = setUp.Emit(Operator.Add, pointer.Temp, bytes);
            editor.Append(loop.Preheader, setUp.Code);
            editor.SetEnd(loop.Latch, new Branch(relation.Value, pointer.Temp, end, loop.Header, test.Exit, loop.Span));
            return;
        }
    }

    /// <summary>How many bytes the pointer moves for each unit that the counter does, if that is a constant.</summary>
    private static int? Ratio(Induction pointer, Induction counter)
    {
        // A constant step is never 0: such a variable is no induction variable.
        if (pointer.ConstantStep is { } bytes && counter.ConstantStep is { } units)
            return bytes % (long)units == 0 ? (int)(bytes / (long)units) : null;

        // Otherwise the pointer's step must have been computed as the counter's step times a constant.
        return pointer.Step is { Offset: 0, Base: { Instruction: Binary { Operator: Operator.Multiply } } product }
            && product.Inputs[0].Term == counter.Step && product.Inputs[1].Operand is Integer(not 0 and var factor)
                ? factor
                : null;
    }

    /// <summary>Whether the pointer equals the end only when the counter equals its bound.</summary>
    private static bool KeepsEquality(SimpleLoop loop, Induction pointer, int ratio, Facts facts)
    {
        var test = loop.Test!;
        var productIsTooSmallToWrap = ratio is >= -LargestRatio and <= LargestRatio
            && facts.RangeOf(test.Counter.Next.Term + test.Lead).IsWithin(-LargestForEquality, LargestForEquality)
            && facts.RangeOf(test.Bound.Term).IsWithin(-LargestForEquality, LargestForEquality);

        // A pointer that moves steadily through one object never has the same value twice. A step that is not a
        // constant proves nothing: it may be 2^30 elements, which is 0 bytes.
        var neverRepeats = pointer.ConstantStep is not null && RunsToItsBound(loop) && Accesses(loop, pointer).Any();
        return productIsTooSmallToWrap || neverRepeats;
    }

    /// <summary>Whether the pointer is below the end, as an unsigned number, just when the counter is.</summary>
    private static bool KeepsOrder(SimpleLoop loop, Induction pointer, int ratio, Facts facts)
    {
        // The first and the last iteration both make their access, so both pointers lie at one object. Objects are
        // in the lower half of memory, and well above address 0.
        var bothEndsAreAtOneObject = RunsToItsBound(loop) && Accesses(loop, pointer).Any(IsCloseToItsPointer);

        // From there, the end and the last step go less than a quarter of memory further up, and so do not wrap.
        var test = loop.Test!;
        var (first, bound) = (test.Counter.First.Term + test.Lead, test.Bound.Term);
        var risesByLittle = ratio is > 0 and <= LargestRatio
            && facts.RangeOf(first).Min >= 0 && facts.IsAtMost(first, bound, slack: 0)
            && facts.RangeOf(bound).Max <= LargestForOrder
            && facts.RangeOf(test.Counter.Step).IsWithin(0, LargestForOrder);
        return bothEndsAreAtOneObject && risesByLittle;
    }

    /// <summary>The loads and stores that every iteration makes at a constant distance from the pointer.</summary>
    private static IEnumerable<Value> Accesses(SimpleLoop loop, Induction pointer) => loop.Body.Where(value =>
        value.Instruction!.Accessed() is { Index: Integer(0) }
        && value.Inputs[0].Term.Base == pointer.Phi && loop.RunsEveryIteration(value.Block));

    private static bool IsCloseToItsPointer(Value access) =>
        access.Instruction!.Accessed()!.Value.Displacement + access.Inputs[0].Term.Offset
            is >= -LargestDisplacement and <= LargestDisplacement;

    /// <summary>Whether only its test can end the loop, so that every iteration up to the bound takes place.</summary>
    private static bool RunsToItsBound(SimpleLoop loop) =>
        loop.Loop.Children.Count == 0 && !loop.HasSideExit && !loop.Body.Any(each => each.Instruction is Check or Call);

    private static bool IsPointer(Induction induction) => induction.Temp.Kind == Kind.Interior;
}
