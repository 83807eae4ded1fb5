using Tiger.Ir.Cfg;

namespace Tiger.Passes;

/// <summary>Proves by induction what holds of a loop's variables at the top of every iteration.</summary>
internal static class LoopFacts
{
    /// <summary>How many of the last conditions of an iteration are tried, which keeps a long loop cheap.</summary>
    private const int MostConditions = 16;

    /// <summary>Call it at the header, with what is known on entry.</summary>
    public static void Assume(SimpleLoop loop, Facts facts)
    {
        List<Condition> conditions = [.. ConditionsOfAnIteration(loop).Take(MostConditions)];
        conditions.AddRange(conditions.ConvertAll(each => each.Mirrored));
        foreach (var phi in loop.Values.Phis[loop.Header])
        {
            // What holds of the first value, and is tested of each next one, holds of them all.
            var (first, next) = (phi.Inputs[0].Term, phi.Inputs[1].Term);
            foreach (var condition in conditions.Where(each => each.Left == next && loop.IsOutside(each.Right)))
            {
                if (facts.Proves(condition with { Left = first }))
                    facts.Assume(condition with { Left = phi.Term });
            }
            if (next.Base == phi)
                AssumeMonotonic(phi.Term, first, next.Offset, facts);
        }
        if (loop.Test is { Relation: Relation.NotEqual, Counter.ConstantStep: 1 or -1 } test)
            AssumeBetweenEnds(test, facts);
    }

    // Counting by one cannot step over the bound.
    private static void AssumeBetweenEnds(LoopTest test, Facts facts)
    {
        var (counter, step) = (test.Counter, test.Counter.Step.Offset);
        var last = test.Bound.Term - test.Lead - step;
        var toward = step > 0 ? Relation.LessOrEqual : Relation.GreaterOrEqual;
        if (!facts.Proves(counter.First.Term, toward, last))
            return;
        facts.Assume(new(counter.Phi.Term, toward, last));
        facts.Assume(new(counter.First.Term, toward, counter.Phi.Term));
    }

    // A variable whose step never wraps stays on one side of its first value.
    private static void AssumeMonotonic(Term variable, Term first, int step, Facts facts)
    {
        var neverWraps = facts.RangeOf(variable).IsWithin((long)int.MinValue - step, (long)int.MaxValue - step);
        if (neverWraps)
            facts.Assume(new(variable, step > 0 ? Relation.GreaterOrEqual : Relation.LessOrEqual, first));
    }

    /// <summary>What must have held for control to get back to the header, the latest first.</summary>
    private static IEnumerable<Condition> ConditionsOfAnIteration(SimpleLoop loop)
    {
        var graph = loop.Values.Function.Graph;
        if (Condition.OnEdge(loop.Values, loop.Latch, loop.Header) is { } again)
            yield return again;
        for (var block = loop.Latch; block >= loop.Header; block = graph.Dominators.Parent[block])
        {
            var values = loop.Values.Instructions[block];
            for (var position = values.Length - 1; position >= 0; position--)
            {
                if (values[position].Instruction is Check)
                    yield return Condition.Of(values[position])!.Value;
            }
            if (graph.Predecessors[block] is [var only] && Condition.OnEdge(loop.Values, only, block) is { } taken)
                yield return taken;
        }
    }
}
