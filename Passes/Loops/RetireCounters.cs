using Tiger.Ir.Cfg;

namespace Tiger.Passes;

/// <summary>Ends a loop by its pointer when nothing else needs its counter, which then dies.</summary>
/// <remarks>
/// <code>
/// top: x := p[0]; i := i + 1; p := p + 4; if i &lt;> n goto top
/// end := p + 4 * (n - i);  top: x := p[0]; p := p + 4; if p &lt;> end goto top
/// </code>
/// The pointer must not go round the whole of memory, or it could meet the end too soon.
/// </remarks>
internal sealed class RetireCounters()
    : FunctionPass<LinkedCfg>("retire-counters", "ends loops by a pointer in place of a counter")
{
    private const int Large = 1 << 28;

    protected override Function Run(Function function)
    {
        var loops = SimpleLoop.Hot(function)
            .Where(loop => loop.Test?.Counter.Temp.Kind == Kind.Int && loop.Inductions.Exists(IsPointer))
            .ToDictionary(loop => loop.Values.Instructions[loop.Latch][^1]);
        if (loops.Count == 0)
            return function;
        var isRead = ValueGraph.Of(function)
            .ReadBy(value => value.Instruction is not Assignment && !loops.ContainsKey(value));
        var (ranges, editor) = (new RangeWalk(function), new FunctionEditor(function));
        ranges.Rewrite(value =>
        {
            if (loops.TryGetValue(value, out var loop) && !isRead[loop.Test!.Counter.Merge.Id])
                _ = loop.Inductions.Exists(pointer => TryRetire(loop, loop.Test, pointer, ranges.Facts, editor));
            return value.Instruction;
        });
        return editor.Finish();
    }

    private static bool TryRetire(SimpleLoop loop, LoopTest test, Induction pointer, Facts facts, FunctionEditor editor)
    {
        if (!IsPointer(pointer) || Ratio(pointer, test.Counter) is not { } ratio
            || PointerRelation(loop, test, pointer, ratio, facts) is not { } relation)
        {
            return false;
        }
        var prelude = new Prelude(loop, editor);
        var bytes = prelude.Emit(Operator.Multiply, prelude.Distance(test), ratio);
        var end = prelude.Emit(Operator.Add, pointer.Temp, bytes);
        editor.Append(loop.Preheader, prelude.Code);
        editor.SetEnd(loop.Latch, new Branch(relation, pointer.Temp, end, loop.Header, test.Exit, loop.Span));
        return true;
    }

    /// <summary>How many bytes the pointer moves for each unit that the counter does.</summary>
    private static int? Ratio(Induction pointer, Induction counter) => (pointer.Step, counter.Step) switch
    {
        ({ Base: null, Offset: var bytes }, { Base: null, Offset: var units }) when bytes % (long)units == 0 =>
            (int)(bytes / (long)units),
        ({ Offset: 0, Base: { Instruction: Binary { Operator: Operator.Multiply } } product }, var units)
            when product.Inputs[0].Term == units => (product.Inputs[1].Operand as Integer)?.Value,
        _ => null,
    };

    private static Relation? PointerRelation(SimpleLoop loop, LoopTest test, Induction pointer, int ratio, Facts facts)
    {
        var (first, bound, step) = (test.Counter.First.Term + test.Lead, test.Bound.Term, test.Counter.Step);
        var isUsedEveryRound = loop.Body.Any(value =>
            value.Instruction is Load or Store
            && value.Inputs[0].Term.Base == pointer.Merge && loop.RunsEveryRound(value.Block));
        if (test.Relation == Relation.NotEqual)
        {
            var isBounded = Math.Abs((long)ratio) <= 4 && facts.RangeOf(test.Counter.Merge.Term).IsWithin(-Large, Large)
                && facts.RangeOf(bound).IsWithin(-Large, Large);
            return isBounded || (isUsedEveryRound && HasOneWayOut(loop)) ? Relation.NotEqual : null;
        }

        // The pointer is in the lower half of memory and moves less than half way round, so order is kept.
        var staysInOrder = isUsedEveryRound && ratio is > 0 and <= 4 && facts.IsAtMost(first, bound, 0)
            && facts.RangeOf(first).Min >= 0 && facts.RangeOf(bound).Max < Large
            && facts.RangeOf(step).IsWithin(0, Large - 1);
        return !staysInOrder ? null : test.Relation switch
        {
            Relation.Less => Relation.Below,
            Relation.LessOrEqual => Relation.BelowOrEqual,
            _ => null,
        };
    }

    /// <summary>
    /// Whether only the latch can end the loop. A pointer that went round memory would then be used there.
    /// </summary>
    private static bool HasOneWayOut(SimpleLoop loop) =>
        loop.Loop.Children.Count == 0 && !loop.HasSideExit && !loop.Body.Any(each => each.Instruction is Check or Call);

    private static bool IsPointer(Induction induction) => induction.Temp.Kind == Kind.Interior;
}
