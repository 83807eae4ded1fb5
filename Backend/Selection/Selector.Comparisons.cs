namespace Tiger.Backend;

internal sealed partial class Selector
{
    private void Branch(Relation relation, Operand left, Operand right)
    {
        if (left.Kind == Kind.Real)
        {
            Emit(CompareReals(relation, left, right) ? Op.Bc1t : Op.Bc1f, Reg.Zero);
            return;
        }
        if (left is Constant)
            (relation, left, right) = (relation.Mirrored(), right, left);
        if (relation is Relation.Equal or Relation.NotEqual)
        {
            Emit(relation == Relation.Equal ? Op.Beq : Op.Bne, Reg.Zero, Register(left), Register(right));
        }
        else if (AgainstZero(relation, Number(right)) is { } op)
        {
            Emit(op, Reg.Zero, Register(left));
        }
        else
        {
            var truth = Fresh();
            Emit(SetOrder(truth, relation, left, right) ? Op.Bne : Op.Beq, Reg.Zero, truth);
        }
    }

    private static Op? AgainstZero(Relation relation, int? right) => (relation, right) switch
    {
        (Relation.Less, 0) or (Relation.LessOrEqual, -1) => Op.Bltz,
        (Relation.LessOrEqual, 0) or (Relation.Less, 1) => Op.Blez,
        (Relation.Greater, 0) or (Relation.GreaterOrEqual, 1) => Op.Bgtz,
        (Relation.GreaterOrEqual, 0) or (Relation.Greater, -1) => Op.Bgez,
        (Relation.BelowOrEqual, 0) or (Relation.Below, 1) => Op.Beq,
        (Relation.Above, 0) or (Relation.AboveOrEqual, 1) => Op.Bne,
        _ => null,
    };

    private void SetTruth(int target, Relation relation, Operand left, Operand right)
    {
        if (left.Kind == Kind.Real)
        {
            var agrees = CompareReals(relation, left, right);
            var flag = Emit(Op.Movf, Immediate(Op.Li, Fresh(), Reg.Zero, 1));
            Settle(target, flag, agrees);
            return;
        }
        if (left is Constant)
            (relation, left, right) = (relation.Mirrored(), right, left);
        switch (relation, Number(right))
        {
            case (Relation.Equal, _): Immediate(Op.Sltiu, target, Difference(left, right), 1); break;
            case (Relation.NotEqual, _): Emit(Op.Sltu, target, Reg.Zero, Difference(left, right)); break;
            case (Relation.Greater, _): Emit(Op.Slt, target, Register(right), Register(left)); break;
            case (Relation.GreaterOrEqual, int bound and > int.MinValue):
                Emit(Op.Slt, target, Register(bound - 1), Register(left));
                break;
            default:
                var truth = Fresh();
                Settle(target, truth, SetOrder(truth, relation, left, right));
                break;
        }
    }

    private void Settle(int target, int truth, bool agrees) =>
        Immediate(agrees ? Op.Move : Op.Xori, target, truth, agrees ? 0 : 1);

    /// <summary>A register that is zero just when the operands are equal.</summary>
    private int Difference(Operand left, Operand right) => Number(right) switch
    {
        0 => Register(left),
        { } value when Ops.FitsUnsigned(value) => Immediate(Op.Xori, Fresh(), Register(left), value),
        { } value when Ops.FitsSigned(-(long)value) => Immediate(Op.Addiu, Fresh(), Register(left), -value),
        _ => Emit(Op.Xor, Fresh(), Register(left), Register(right)),
    };

    /// <summary>One <c>slt</c>. It says whether the target agrees with the relation, or is its negation.</summary>
    private bool SetOrder(int target, Relation relation, Operand left, Operand right)
    {
        var isSigned = relation < Relation.Below;
        var isUpward = relation is Relation.Less or Relation.LessOrEqual or Relation.Below or Relation.BelowOrEqual;

        // x <= c is x < c + 1, and x > c is its negation.
        var splitsAbove = relation is Relation.LessOrEqual or Relation.Greater
            or Relation.BelowOrEqual or Relation.Above;
        if (Number(right) + (splitsAbove ? 1L : 0) is { } bound && Ops.FitsSigned(bound) && (isSigned || bound > 0))
        {
            Immediate(isSigned ? Op.Slti : Op.Sltiu, target, Register(left), (int)bound);
            return isUpward;
        }
        var (first, second) = splitsAbove ? (right, left) : (left, right);
        Emit(isSigned ? Op.Slt : Op.Sltu, target, Register(first), Register(second));
        return isUpward != splitsAbove;
    }

    /// <summary>Sets the floating-point flag, and says whether it agrees with the relation.</summary>
    private bool CompareReals(Relation relation, Operand left, Operand right)
    {
        if (relation is Relation.Greater or Relation.GreaterOrEqual)
            (relation, left, right) = (relation.Mirrored(), right, left);
        var op = relation switch { Relation.Less => Op.CLtS, Relation.LessOrEqual => Op.CLeS, _ => Op.CEqS };
        var needsGuard = op != Op.CEqS && (MayBeNaN(left) || MayBeNaN(right));
        var guard = needsGuard ? new MaybeNaN(MayBeNaN(left), MayBeNaN(right)) : null;
        Emit(op, Reg.Zero, Register(left), Register(right), detail: guard);
        return relation != Relation.NotEqual;
    }

    private static bool MayBeNaN(Operand operand) =>
        operand is not Real real || float.IsNaN(Operators.Number(real.Bits));
}
