using Tiger.Ir.Cfg;

namespace Tiger.Passes;

/// <summary>Walks an array with a pointer, in place of computing each address from an index.</summary>
/// <remarks>
/// <code>
/// top: x := a[i * n + j]; i := i + 1; ...
/// p := a + 4 * (i * n + j); step := 4 * n;  top: x := p[0]; i := i + 1; p := p + step; ...
/// </code>
/// An access that only some rounds make is found from another's pointer, which costs nothing in the other rounds.
/// </remarks>
internal sealed class ReduceStrength()
    : FunctionPass<LinkedCfg>("reduce-strength", "walks arrays with pointers in place of indexes")
{
    private const int MostPointers = 8;

    // Stepping a pointer costs one instruction a round, and computing an address two.
    private const double LeastShare = 0.5;
    private const double EveryRound = 0.8;

    protected override Function Run(Function function)
    {
        var editor = new FunctionEditor(function);

        // Outer loops first: rewriting one's blocks would undo what an inner loop added to its preheader.
        foreach (var loop in SimpleLoop.Hot(function).AsEnumerable().Reverse())
            new Reducer(loop, editor).Run();
        return editor.Finish();
    }

    /// <summary>Accesses that differ only in their displacement.</summary>
    private sealed record Walk(Value Array, Value Index, int Stride);

    private sealed class Reducer(SimpleLoop loop, FunctionEditor editor)
    {
        private readonly LinearValues linear = new(loop, _ => false);
        private readonly Prelude prelude = new(loop, editor);
        private readonly Dictionary<Value, Instruction[]> replacements = [];
        private readonly List<Instruction> steps = [];

        public void Run()
        {
            var walks = loop.Body.GroupBy(WalkOf).Where(accesses => accesses.Key is not null)
                .OrderByDescending(Share).Take(MostPointers);
            foreach (var inStep in walks.GroupBy(accesses => (linear[accesses.Key!.Index]!, accesses.Key.Stride)))
            {
                if (inStep.Sum(Share) >= LeastShare)
                    Reduce(inStep.Key.Item1, inStep.Key.Stride, inStep);
            }
            if (steps.Count == 0)
                return;
            foreach (var block in loop.Loop.OwnNodes)
                editor.SetBody(block, loop.Values.BodyOf(block, replacements.GetValueOrDefault));
            editor.Append(loop.Preheader, prelude.Code);
            editor.Append(loop.Latch, steps);
        }

        private Walk? WalkOf(Value value) =>
            value.Instruction!.Accessed() is { } place && loop.IsOutside(value.Inputs[0])
            && value.Inputs[1].Term.Base is { } index && linear[index] is { Of: not null }
                ? new(value.Inputs[0], index, place.Region.Stride)
                : null;

        private double Share(IEnumerable<Value> accesses) => accesses.Select(access => access.Block).Distinct()
            .Sum(block => loop.Values.Function.Frequencies[block]) / loop.Values.Function.Frequencies[loop.Header];

        private void Reduce(Linear motion, int stride, IEnumerable<IGrouping<Walk?, Value>> walks)
        {
            var counter = motion.Of!;
            var units = counter.StepValue?.Operand ?? new Integer(counter.Step.Offset);
            var step = prelude.Emit(Operator.Multiply, units, motion.Factor * stride);
            if (motion.Scale is not null)
                step = prelude.Emit(Operator.Multiply, prelude.Evaluate(motion.Scale), step);
            Temp? leader = null;
            foreach (var accesses in walks)
            {
                var firstIndex = prelude.Evaluate(accesses.Key!.Index, counter.Temp);
                var bytes = prelude.Emit(Operator.Multiply, firstIndex, stride);
                var pointer = editor.NewTemp(Kind.Interior, "p");
                prelude.Code.Add(new Binary(pointer, Operator.Add, accesses.Key.Array.Operand!, bytes, loop.Span));
                if (leader is not null && Share(accesses) < EveryRound)
                {
                    Redirect(accesses, leader, prelude.Emit(Operator.Subtract, pointer, leader));
                    continue;
                }
                leader ??= pointer;
                steps.Add(new Binary(pointer, Operator.Add, pointer, step, loop.Span));
                Redirect(accesses, pointer, null);
            }
        }

        private void Redirect(IEnumerable<Value> accesses, Temp pointer, Operand? gap)
        {
            foreach (var value in accesses)
            {
                var (access, address) = (value.Instruction!, gap is null ? pointer : editor.NewTemp(Kind.Interior));
                var place = access.Accessed()!.Value.MovedBy(value.Inputs[1].Term.Offset);
                var moved = access.At(place with { Base = address, Index = Integer.Zero });
                replacements[value] =
                    gap is null ? [moved] : [new Binary(address, Operator.Add, pointer, gap, access.Span), moved];
            }
        }
    }
}
