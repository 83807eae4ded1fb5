using Tiger.Ir.Cfg;

namespace Tiger.Passes;

/// <summary>A basic induction variable: one that grows by the same step in every iteration of a loop.</summary>
/// <param name="Phi">Its value at the top of an iteration.</param>
/// <param name="StepValue">The operand that holds the step, unless the step is a constant added on the right.</param>
internal sealed record Induction(Value Phi, Term Step, Value? StepValue = null)
{
    public Temp Temp => (Temp)Phi.Operand!;

    /// <summary>The step, if it is a constant. It is never 0.</summary>
    public int? ConstantStep => Step.Base is null ? Step.Offset : null;

    /// <summary>What it arrives with from the preheader.</summary>
    public Value First => Phi.Inputs[0];

    /// <summary>What it arrives with from the latch.</summary>
    public Value Next => Phi.Inputs[1];
}

/// <summary>A loop repeats when <c>Counter.Next + Lead</c> has this relation to the bound.</summary>
/// <param name="Lead">How far the tested value is ahead of the counter; 0 if the counter itself is tested.</param>
/// <param name="Exit">The block that follows the loop.</param>
internal sealed record LoopTest(Induction Counter, int Lead, Relation Relation, Value Bound, int Exit);

/// <summary>
/// A loop with one way in, from a preheader that leads nowhere else, and one way back, from its latch.
/// </summary>
/// <remarks>
/// Blocks are numbered in reverse postorder, so the header's predecessors are the preheader and then the latch, and the
/// inputs of its phis are in that order.
/// </remarks>
internal sealed class SimpleLoop
{
    private SimpleLoop(ValueGraph values, Loop loop, int preheader)
    {
        Values = values;
        Loop = loop;
        Preheader = preheader;
        Inductions = [.. values.Phis[Header].Select(InductionOf).OfType<Induction>()];
        Test = values.Instructions[Latch][^1] is { Instruction: Branch branch, Inputs: [var left, var right] }
            ? TestOf(branch, left, branch.Relation, right) ?? TestOf(branch, right, branch.Relation.Mirrored(), left)
            : null;
    }

    public ValueGraph Values { get; }

    public Loop Loop { get; }

    public FlowGraph Graph => Values.Function.Graph;

    public int Preheader { get; }

    public int Header => Loop.Header;

    public int Latch => Loop.Latches[0];

    public List<Induction> Inductions { get; }

    /// <summary>The latch's test, if it compares an induction variable with something from outside the loop.</summary>
    public LoopTest? Test { get; }

    public Span Span => Values.Function.Blocks[Latch].End.Span;

    /// <summary>Its number of instructions, if it has no inner loops.</summary>
    public int Size => Loop.OwnNodes.Sum(block => Values.Function.Blocks[block].Size);

    /// <summary>Its instructions that are in no inner loop, each after those that dominate it.</summary>
    public IEnumerable<Value> Body => Loop.OwnNodes.SelectMany(block => Values.Instructions[block]);

    public static SimpleLoop? At(ValueGraph values, int header)
    {
        var graph = values.Function.Graph;
        if (graph.Loops.Innermost(header) is not { Latches: [var latch] } loop || loop.Header != header)
            return null;

        // A latch that lies on an inner cycle, even one with two entries, may run many times in one iteration.
        var latchEndsIteration = graph.Successors[latch].All(to => to == header || !graph.Loops.Contains(loop, to));
        return latchEndsIteration && graph.PreheaderOf(loop) is { } preheader ? new(values, loop, preheader) : null;
    }

    /// <summary>The simple loops that are worth setting up for.</summary>
    public static List<SimpleLoop> Hot(Function function) =>
    [
        .. function.Graph.Loops.InnerFirst
            .Where(loop => function.Blocks[loop.Header] is { IsCold: false, IsBrief: false })
            .Select(loop => At(ValueGraph.Of(function), loop.Header))
            .OfType<SimpleLoop>(),
    ];

    /// <summary>
    /// Whether something that the loop reads was computed before it. Its block dominates the reader, and so either
    /// lies in the loop or comes before the header.
    /// </summary>
    public bool IsOutside(Value value) => value.Block < Header;

    public bool IsOutside(Term term) => term.Base is null || IsOutside(term.Base);

    public bool Contains(int block) => Graph.Loops.Contains(Loop, block);

    /// <summary>Whether it can be left from elsewhere than its latch, if it has no inner loops.</summary>
    public bool HasSideExit =>
        Loop.OwnNodes.Where(block => block != Latch).Any(block => !Graph.Successors[block].All(Contains));

    public bool RunsEveryIteration(int block) => Graph.Dominators.Dominates(block, Latch);

    private Induction? InductionOf(Value phi)
    {
        var induction = WithItsStep(phi);
        return induction?.ConstantStep == 0 ? null : induction;
    }

    /// <summary>Matches a next value of <c>phi + constant</c>, or a sum of it and something invariant.</summary>
    private Induction? WithItsStep(Value phi)
    {
        var next = phi.Inputs[1].Term;
        if (next.Base == phi)
            return new(phi, Term.Of(next.Offset));
        if (next is not { Offset: 0, Base: { Instruction: Binary { Operator: Operator.Add } } sum })
            return null;
        var (left, right) = (sum.Inputs[0], sum.Inputs[1]);
        if (left.Term == phi.Term && IsOutside(right))
            return new(phi, right.Term, right);
        if (right.Term == phi.Term && IsOutside(left))
            return new(phi, left.Term, left);
        return null;
    }

    /// <summary>The latch's branch as <c>tested relation bound</c>, if those are a counter and an invariant.</summary>
    private LoopTest? TestOf(Branch branch, Value tested, Relation relation, Value bound)
    {
        var exit = branch.Then == Header ? branch.Else : branch.Then;
        var counter = Inductions.Find(each => each.Next.Term.Base == tested.Term.Base);
        if (counter is null || !IsOutside(bound))
            return null;
        var lead = tested.Term.Offset - counter.Next.Term.Offset;
        var repeatsWhen = branch.Then == Header ? relation : relation.Negated();
        return new(counter, lead, repeatsWhen, bound, exit);
    }
}
