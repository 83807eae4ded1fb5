using Tiger.Ir.Cfg;

namespace Tiger.Passes;

/// <summary>
/// The guards of loop versioning: tests before a loop which, if they all pass, prove that chosen checks in it will
/// pass in every iteration. A check that they prove is said to be <i>covered</i>.
/// </summary>
/// <remarks>
/// <code>
/// loop:    for i := first to last do check 3 * i + k &lt;u n
/// guards:  last - first &lt;u 2^28 / 3;   3 * last + k &lt;u n;   3 * first + k &lt;=u 3 * last + k
/// </code>
/// A check whose operands are invariant is simply tested once. A bounds check of an index that is linear in the
/// counter is tested at the counter's first and last value. Those two stand for all the values between them only if
/// neither the counter nor the index wraps on the way, and most of the guards are there to show that.
/// <para>
/// The loop is inverted: it is entered with no test, and its latch compares the stepped counter plus a constant,
/// <c>Lead</c>, with the bound. The base class collects the code: <c>Emit</c> adds an operation, and <c>Evaluate</c>
/// copies the computation of one of the loop's values, for a given value of the counter.
/// </para>
/// <para>
/// <c>a &lt;u b</c> compares as unsigned numbers, and so also shows that <c>a</c> is not negative. A guard may fail
/// needlessly, for the loop then just runs with its checks; it must never pass wrongly, nor fault.
/// </para>
/// </remarks>
internal sealed class Guards(SimpleLoop loop, LinearValues linear, FunctionEditor editor) : PreheaderCode(loop, editor)
{
    /// <summary>A bound for what is multiplied: <c>Small * 2 * Small</c> is 2^31, half of all words.</summary>
    private const int Small = 1 << 15;

    /// <summary>A bound for what is added: two such numbers make far less than the greatest int.</summary>
    private const int Large = 1 << 28;

    /// <summary>The counter's first and last value, once a check has needed them.</summary>
    private (Operand First, Operand Last)? counterRange;

    private int Direction => DirectionOf(Loop);

    /// <summary>1 if the counter rises to its bound, -1 if it falls to it, and 0 if neither is sure.</summary>
    public static int DirectionOf(SimpleLoop loop) => loop.Test switch
    {
        null or { Counter.Temp.Kind: not Kind.Int } => 0,

        // Only a step of one cannot jump over the bound.
        { Relation: Relation.NotEqual, Counter.ConstantStep: (1 or -1) and int step } => step,

        // A step that is not a constant is taken to rise, and gets a guard of its own.
        { Relation: Relation.Less or Relation.LessOrEqual, Counter.ConstantStep: null or (> 0 and < Small) } => 1,
        { Relation: Relation.Greater or Relation.GreaterOrEqual, Counter.ConstantStep: < 0 and > -Small } => -1,
        _ => 0,
    };

    /// <summary>Whether a load is safe before the loop, given the tests that <see cref="Prepare"/> adds.</summary>
    public static bool CanLoadEarly(Value load, KnownObjects objects) => ((Load)load.Instruction!).Place switch
    {
        { Region: Global } => true,
        { Region: StringRegion or FieldRegion { IsVariant: true } } or { Base.Kind: not Kind.Reference } => false,
        { Region: var region } => KnownObjects.AllowsNil(region) || objects.HasObjectAsBase(load),
    };

    public bool CanCover(Value check)
    {
        var (index, limit) = (check.Inputs[0], check.Inputs[1]);
        if (!linear.IsInvariant(limit) || linear[index] is not { } form)
            return false;
        if (form.Induction is null)
            return true;
        var isBoundsCheck = check.Instruction is Check { Demand: Demand.Below };
        return isBoundsCheck && form.Induction == Loop.Test?.Counter && Direction != 0;
    }

    /// <summary>Adds the guards of a check for which <see cref="CanCover"/> is true.</summary>
    public void Cover(Value check)
    {
        var index = check.Inputs[0];
        var limit = Evaluate(check.Inputs[1]);
        if (linear.IsInvariant(index))
            CoverInvariant(check, Evaluate(index), limit);
        else
            CoverLinear(index, limit);
    }

    /// <summary>
    /// Adds guards that every element which a load of <c>a[counter + constant]</c> reaches is there, and gives the
    /// least and the greatest index. The array must be invariant and an object, and the counter have a direction.
    /// </summary>
    public (Operand Low, Operand High) CoverElements(Value load)
    {
        var place = ((Load)load.Instruction!).Place;
        var offset = load.Inputs[1].Term.Offset + (place.Displacement / place.Region.Stride);
        counterRange ??= GuardCounter(Loop.Test!);
        var (first, last) = counterRange.Value;
        var low = Emit(Operator.Add, Direction > 0 ? first : last, offset);
        var high = Emit(Operator.Add, Direction > 0 ? last : first, offset);
        Require(high, Relation.Below, LengthOf(place.Base, (ElementRegion)place.Region));
        Require(low, Relation.BelowOrEqual, high);
        return (low, high);
    }

    /// <summary>Adds the guards to the function, a block for each, and gives the first block.</summary>
    public int Install(int onPass, int onFailure)
    {
        var first = Editor.BlockCount;
        var preheader = Editor[Loop.Preheader];
        List<Instruction> body = [];
        foreach (var instruction in Code)
        {
            if (instruction is Branch guard)
            {
                var onToNext = guard with { Then = Editor.BlockCount + 1, Else = onFailure };
                Editor.Add(preheader with { Body = [.. body], End = onToNext });
                body.Clear();
            }
            else
            {
                body.Add(instruction);
            }
        }
        Editor.Add(preheader with { Body = [.. body], End = new Jump(onPass, Loop.Span) });
        return first;
    }

    /// <summary>
    /// An index or a limit may need a load, as <c>m[k].length</c> does. In the loop, some check or test kept that from
    /// faulting; here it needs guards of its own.
    /// </summary>
    protected override void Prepare(Instruction instruction)
    {
        if (instruction is not Load { Place: var place })
            return;
        if (KnownObjects.AllowsNil(place.Region))
            Require(place.Base, Relation.NotEqual, Nil.Instance);
        if (place.Region is ElementRegion elements)
        {
            var length = LengthOf(place.Base, elements);
            var index = Emit(Operator.Add, place.Index, place.Displacement / elements.Stride);
            Require(index, Relation.Below, length);
        }
    }

    private Temp LengthOf(Operand array, ElementRegion elements)
    {
        var length = Editor.NewTemp(Kind.Int);
        Code.Add(new Load(length, Place.Of(elements.Length, array), Loop.Span));
        return length;
    }

    private void CoverInvariant(Value check, Operand checkedValue, Operand limit)
    {
        var demandsSign = check.Instruction is Check { Demand: Demand.NotNegative };
        Require(checkedValue, Condition.Of(check)!.Value.Relation, demandsSign ? Integer.Zero : limit);
    }

    /// <summary>Covers <c>index &lt;u limit</c>, where the index is <c>Factor * Scale * counter + k</c>.</summary>
    /// <remarks>The factor is a small constant, the scale an invariant if there is one, and k any invariant.</remarks>
    private void CoverLinear(Value index, Operand limit)
    {
        var form = linear[index]!;
        counterRange ??= GuardCounter(Loop.Test!);
        var (first, last) = counterRange.Value;

        // The index must travel less than 2^32 in all. With a factor of one it does, as the counter does.
        var factor = Math.Abs(form.Factor);
        if (form.Scale is not null)
        {
            Require(Evaluate(form.Scale), Relation.Below, new Integer(Small));
            Require(Travel(first, last), Relation.Below, new Integer(2 * Small / factor));
        }
        else if (factor > 1)
        {
            Require(Travel(first, last), Relation.Below, new Integer(Large / factor));
        }

        // It may still wrap once on the way, but then its ends are out of order.
        var atFirst = Evaluate(index, first);
        var atLast = Evaluate(index, last);
        var indexRises = form.Factor * Direction > 0;
        var (low, high) = indexRises ? (atFirst, atLast) : (atLast, atFirst);
        Require(high, Relation.Below, limit);
        Require(low, Relation.BelowOrEqual, high);
    }

    /// <summary>
    /// Gives the counter's value in the first iteration and a value that it does not pass, and adds the guards that
    /// keep it between them.
    /// </summary>
    private (Operand First, Operand Last) GuardCounter(LoopTest test)
    {
        // An iteration after the first takes place only if `counter + Lead` passed the test at the end of the last.
        var (first, bound) = (test.Counter.Temp, test.Bound.Operand!);
        var isInclusive = test.Relation is Relation.LessOrEqual or Relation.GreaterOrEqual;
        var last = Emit(Operator.Add, bound, -test.Lead - (isInclusive ? 0 : Direction));
        if (test.Relation == Relation.NotEqual)
            return (first, last);

        // The first iteration has passed no test, so it must be shown to be within the bound too.
        Require(Emit(Operator.Add, first, test.Lead), test.Relation, bound);

        // The step past the bound must not wrap, or the test would pass again. A step of one stops at a strict bound.
        if (test.Counter.StepValue is { } variableStep)
            Require(variableStep.Operand!, Relation.Below, new Integer(Large));
        var canOvershoot = isInclusive || test.Counter.ConstantStep != Direction;
        if (canOvershoot)
            Require(bound, Direction > 0 ? Relation.Less : Relation.Greater, new Integer(Direction * Large));

        return test.Counter.ConstantStep is (> 1 or < -1) and int step
            ? (first, LastReached(first, last, Math.Abs(step)))
            : (first, last);
    }

    /// <summary>
    /// The last value that a longer step really reaches. Without it, a loop over <c>a[i + 1]</c> for even <c>i</c>
    /// below an even length would always fail its guards.
    /// </summary>
    private Operand LastReached(Operand first, Operand last, int stepSize)
    {
        var travel = Travel(first, last);
        Require(travel, Relation.Below, new Integer(Large));
        var shortfall = Emit(Operator.Remainder, travel, stepSize);
        return Emit(Direction > 0 ? Operator.Subtract : Operator.Add, last, shortfall);
    }

    /// <summary>How far the counter goes from one value to another, in its own direction.</summary>
    private Operand Travel(Operand first, Operand last) =>
        Direction > 0 ? Emit(Operator.Subtract, last, first) : Emit(Operator.Subtract, first, last);

    /// <summary>Adds a guard. <see cref="Install"/> fills in where it goes.</summary>
    private void Require(Operand left, Relation relation, Operand right) =>
        Code.Add(new Branch(relation, left, right, Then: 0, Else: 0, Loop.Span));
}
