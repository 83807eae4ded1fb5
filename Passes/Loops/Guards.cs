using Tiger.Ir.Cfg;

namespace Tiger.Passes;

/// <summary>
/// Tests before a loop which, if they all pass, show that chosen checks in it will pass in every round.
/// </summary>
internal sealed class Guards(SimpleLoop loop, LinearValues linear, FunctionEditor editor) : Prelude(loop, editor)
{
    // Steps, scales and distances below these bounds cannot add or multiply to something that wraps.
    private const int Small = 1 << 15;
    private const int Large = 1 << 28;

    private (Operand First, Operand Last)? extent;

    /// <summary>Whether a load is safe before the loop, given the tests that <see cref="Prepare"/> adds.</summary>
    public static bool CanLoadEarly(Value load, KnownObjects objects) => ((Load)load.Instruction!).Place switch
    {
        { Region: Global } => true,
        { Region: StringRegion } or { Base.Kind: not Kind.Reference } => false,
        { Region: var region } => KnownObjects.AllowsNil(region) || objects.HasObjectAsBase(load),
    };

    /// <summary>Whether a check either never changes, or is of an index that moves with the loop's counter.</summary>
    public bool CanCover(Value check) => linear.IsInvariant(check.Inputs[1]) && linear[check.Inputs[0]] switch
    {
        { Of: null } => true,
        { Of: var induction } =>
            check.Instruction is Check { Demand: Demand.Below } && induction == Loop.Test?.Counter && Direction != 0,
        null => false,
    };

    public void Cover(Value check)
    {
        var (index, limit) = (check.Inputs[0], Evaluate(check.Inputs[1]));
        if (linear[index] is not { Of: not null } motion)
        {
            var demand = ((Check)check.Instruction!).Demand;
            var right = demand == Demand.NotNegative ? Integer.Zero : limit;
            Require(Evaluate(index), Condition.Of(check)!.Value.Relation, right);
            return;
        }
        var (first, last) = extent ??= Extent(Loop.Test!);
        if (motion.Scale is not null)
            Require(Evaluate(motion.Scale), Relation.Below, new Integer(Small));
        if (motion.Scale is not null || Math.Abs(motion.Factor) > 1)
        {
            var longest = (motion.Scale is null ? Large : 2 * Small) / Math.Abs(motion.Factor);
            Require(Between(first, last), Relation.Below, new Integer(longest));
        }

        // The index moves one way without wrapping, so its two ends stand for all of it.
        var (low, high) = (Evaluate(index, first), Evaluate(index, last));
        if (motion.Factor * Direction < 0)
            (low, high) = (high, low);
        Require(high, Relation.Below, limit);
        Require(low, Relation.BelowOrEqual, high);
    }

    /// <summary>Adds the tests as blocks, and gives the first.</summary>
    public int Install(int onPass, int onFailure)
    {
        var (first, like) = (Editor.BlockCount, Editor[Loop.Preheader]);
        List<Instruction> body = [];
        foreach (var instruction in Code)
        {
            if (instruction is Branch test)
            {
                var end = test with { Then = Editor.BlockCount + 1, Else = onFailure };
                Editor.Add(like with { Body = [.. body], End = end });
                body.Clear();
            }
            else
            {
                body.Add(instruction);
            }
        }
        Editor.Add(like with { Body = [.. body], End = new Jump(onPass, Loop.Span) });
        return first;
    }

    // A load may have been safe in the loop for any reason, so here it gets tests of its own.
    protected override void Prepare(Instruction instruction)
    {
        if (instruction is not Load { Place: var place })
            return;
        if (KnownObjects.AllowsNil(place.Region))
            Require(place.Base, Relation.NotEqual, Nil.Instance);
        if (place.Region is ElementRegion elements)
        {
            var length = Editor.NewTemp(Kind.Int);
            Code.Add(new Load(length, Place.Of(elements.Length, place.Base), Loop.Span));
            Require(Emit(Operator.Add, place.Index, place.Displacement / elements.Stride), Relation.Below, length);
        }
    }

    /// <summary>1 if the counter rises to its bound, -1 if it falls to it, and 0 if neither is sure.</summary>
    private int Direction => Loop.Test switch
    {
        null or { Counter.Temp.Kind: not Kind.Int } => 0,
        { Relation: Relation.NotEqual, Counter.ConstantStep: (1 or -1) and int step } => step,
        { Relation: Relation.Less or Relation.LessOrEqual, Counter.ConstantStep: null or (> 0 and < Small) } => 1,
        { Relation: Relation.Greater or Relation.GreaterOrEqual, Counter.ConstantStep: < 0 and > -Small } => -1,
        _ => 0,
    };

    /// <summary>The counter's value in the first round, and a value that it does not pass.</summary>
    private (Operand, Operand) Extent(LoopTest test)
    {
        var (first, bound, step) = (test.Counter.Temp, test.Bound.Operand!, test.Counter.Step);
        var isInclusive = test.Relation is Relation.LessOrEqual or Relation.GreaterOrEqual;
        var last = Emit(Operator.Add, bound, -test.Lead - (isInclusive ? 0 : Direction));
        if (test.Relation == Relation.NotEqual)
            return (first, last);

        // The test must hold at the start, and the last step must not wrap and make it hold again.
        Require(Emit(Operator.Add, first, test.Lead), test.Relation, bound);
        if (test.Counter.StepValue is { } stride)
            Require(stride.Operand!, Relation.Below, new Integer(Large));
        if (isInclusive || step != Term.Of(Direction))
            Require(bound, Direction > 0 ? Relation.Less : Relation.Greater, new Integer(Direction * Large));
        if (step is not { Base: null, Offset: > 1 or < -1 })
            return (first, last);
        var distance = Between(first, last);
        Require(distance, Relation.Below, new Integer(Large));
        var overshoot = Emit(Operator.Remainder, distance, Math.Abs(step.Offset));
        return (first, Emit(Direction > 0 ? Operator.Subtract : Operator.Add, last, overshoot));
    }

    private Operand Between(Operand first, Operand last) =>
        Direction > 0 ? Emit(Operator.Subtract, last, first) : Emit(Operator.Subtract, first, last);

    private void Require(Operand left, Relation relation, Operand right) =>
        Code.Add(new Branch(relation, left, right, 0, 0, Loop.Span));
}
