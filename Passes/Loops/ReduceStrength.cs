using Tiger.Ir.Cfg;

namespace Tiger.Passes;

/// <summary>
/// Strength reduction of induction variables: walks an array with a pointer, in place of computing each address from
/// an index.
/// </summary>
/// <remarks>
/// <code>
/// top: x := a[i * n + j]; i := i + 1; ...
/// p := a + 4 * (i * n + j); step := 4 * n;  top: x := p[0]; i := i + 1; p := p + step; ...
/// </code>
/// Addresses wrap as indexes do, so the pointer gives the same address as the index did, whatever their values. It
/// need not lie within its array: a constant part of the index goes to the access's displacement.
/// <para>
/// An access that only some iterations make is found from another's pointer, which costs nothing in the others.
/// </para>
/// </remarks>
internal sealed class ReduceStrength()
    : FunctionPass<LinkedCfg>("reduce-strength", "Strength reduction: walks arrays with pointers in place of indexes")
{
    /// <summary>Each pointer needs a register all through the loop.</summary>
    private const int MostPointers = 8;

    /// <summary>Stepping a pointer costs one instruction in every iteration, and computing an address two.</summary>
    private const double LeastShare = 0.5;

    /// <summary>Accesses made in so many of the iterations get a pointer of their own.</summary>
    private const double ShareForOwnPointer = 0.8;

    protected override Function Run(Function function)
    {
        var editor = new FunctionEditor(function);

        // Outer loops first: rewriting one's blocks would undo what an inner loop added to its preheader.
        foreach (var loop in Enumerable.Reverse(SimpleLoop.Hot(function)))
            new Reducer(loop, editor).Run();
        return editor.Finish();
    }

    /// <summary>An address but for its displacement. The accesses that have it in common can share a pointer.</summary>
    private sealed record IndexedElement(Value Array, Value Index, int Stride);

    private sealed class Reducer(SimpleLoop loop, FunctionEditor editor)
    {
        private readonly LinearValues linear = new(loop, isInvariantLoad: _ => false);
        private readonly PreheaderCode setUp = new(loop, editor);
        private readonly Dictionary<Value, Instruction[]> replacements = [];
        private readonly List<Instruction> steps = [];

        public void Run()
        {
            var hottest = loop.Body.GroupBy(ElementOf).Where(accesses => accesses.Key is not null)
                .OrderByDescending(Share).Take(MostPointers);
            foreach (var inStep in hottest.GroupBy(each => (Form: linear[each.Key!.Index]!, each.Key.Stride)))
            {
                if (inStep.Sum(Share) >= LeastShare)
                    Reduce(inStep.Key.Form, inStep.Key.Stride, inStep);
            }
            if (steps.Count == 0)
                return;
            foreach (var block in loop.Loop.OwnNodes)
                editor.SetBody(block, loop.Values.BodyOf(block, replacements.GetValueOrDefault));
            editor.Append(loop.Preheader, setUp.Code);
            editor.Append(loop.Latch, steps);
        }

        /// <summary>What a load or a store reaches, if its array is invariant and its index linear.</summary>
        private IndexedElement? ElementOf(Value value)
        {
            if (value.Instruction!.Accessed() is not { } place)
                return null;
            var (array, index) = (value.Inputs[0], value.Inputs[1].Term.Base);
            return loop.IsOutside(array) && index is not null && linear[index] is { Induction: not null }
                ? new(array, index, place.Region.Stride)
                : null;
        }

        /// <summary>How often in one iteration the blocks of these accesses run.</summary>
        private double Share(IEnumerable<Value> accesses)
        {
            var frequencies = loop.Values.Function.Frequencies;
            var blocks = accesses.Select(access => access.Block).Distinct();
            return blocks.Sum(block => frequencies[block]) / frequencies[loop.Header];
        }

        /// <summary>Makes the pointers for elements whose addresses all move by the same step.</summary>
        private void Reduce(Linear form, int stride, IEnumerable<IGrouping<IndexedElement?, Value>> elements)
        {
            var counter = form.Induction!;
            var units = counter.StepValue?.Operand ?? new Integer(counter.Step.Offset);
            var step = setUp.Emit(Operator.Multiply, units, form.Factor * stride);
            if (form.Scale is not null)
                step = setUp.Emit(Operator.Multiply, setUp.Evaluate(form.Scale), step);

            Temp? hottestPointer = null;
            foreach (var accesses in elements)
            {
                var pointer = FirstAddress(accesses.Key!, counter);
                if (hottestPointer is not null && Share(accesses) < ShareForOwnPointer)
                {
                    var gap = setUp.Emit(Operator.Subtract, pointer, hottestPointer);
                    AccessBeside(accesses, hottestPointer, gap);
                }
                else
                {
                    hottestPointer ??= pointer;
                    steps.Add(new Binary(pointer, Operator.Add, pointer, step, loop.Span));
                    AccessThrough(accesses, pointer);
                }
            }
        }

        private Temp FirstAddress(IndexedElement element, Induction counter)
        {
            var firstIndex = setUp.Evaluate(element.Index, counter.Temp);
            var bytes = setUp.Emit(Operator.Multiply, firstIndex, element.Stride);
            var pointer = editor.NewTemp(Kind.Interior, "p");
            setUp.Code.Add(new Binary(pointer, Operator.Add, element.Array.Operand!, bytes, loop.Span));
            return pointer;
        }

        private void AccessThrough(IEnumerable<Value> accesses, Temp pointer)
        {
            foreach (var access in accesses)
                replacements[access] = [Rebased(access, pointer)];
        }

        private void AccessBeside(IEnumerable<Value> accesses, Temp pointer, Operand gap)
        {
            foreach (var access in accesses)
            {
                var address = editor.NewTemp(Kind.Interior);
                var sum = new Binary(address, Operator.Add, pointer, gap, access.Instruction!.Span);
                replacements[access] = [sum, Rebased(access, address)];
            }
        }

        /// <summary>The access with no index: the address has its variable part, the displacement the rest.</summary>
        private static Instruction Rebased(Value access, Temp address)
        {
            var instruction = access.Instruction!;
            var place = instruction.Accessed()!.Value.MovedBy(access.Inputs[1].Term.Offset);
            return instruction.At(place with { Base = address, Index = Integer.Zero });
        }
    }
}
