using System.Numerics;

namespace Tiger.Backend;

internal sealed partial class Selector
{
    private void Compute(int target, Operator op, Operand left, Operand right)
    {
        if (op.Commutes() && left is Constant)
            (left, right) = (right, left);
        if (Number(right) is { } constant && TryImmediate(target, op, left, constant))
            return;
        if (op is >= Operator.Divide and <= Operator.SafeRemainder)
            Divide(target, op, left, right);
        else
            Emit(OnRegisters(op), target, Register(left), Register(right));
    }

    private static Op OnRegisters(Operator op) => op switch
    {
        Operator.Add => Op.Addu,
        Operator.Subtract => Op.Subu,
        Operator.Multiply => Op.Mul,
        Operator.BitAnd => Op.And,
        Operator.BitOr => Op.Or,
        Operator.ShiftRight => Op.Srav,
        Operator.AddReal => Op.AddS,
        Operator.SubtractReal => Op.SubS,
        Operator.MultiplyReal => Op.MulS,
        Operator.DivideReal => Op.DivS,
        _ => throw new ArgumentOutOfRangeException(nameof(op)),
    };

    private bool TryImmediate(int target, Operator op, Operand left, int right)
    {
        (Op Op, int Immediate)? form = op switch
        {
            Operator.Add => (Op.Addiu, right),
            Operator.Subtract => (Op.Addiu, -right),
            Operator.Multiply when BitOperations.IsPow2(right) => (Op.Sll, BitOperations.Log2((uint)right)),
            Operator.BitAnd => (Op.Andi, right),
            Operator.BitOr => (Op.Ori, right),
            Operator.ShiftRight => (Op.Sra, right & 31),
            _ => null,
        };
        if (form is not var (instruction, immediate) || !instruction.Fits(immediate))
            return false;
        Immediate(instruction, target, Register(left), immediate);
        return true;
    }

    /// <summary>For the least int by -1, <c>div</c> leaves LO and HI alone, so the answer is put there first.</summary>
    private void Divide(int target, Operator op, Operand left, Operand right)
    {
        var wantsQuotient = op is Operator.Divide or Operator.SafeDivide;
        var mayOverflow = op is Operator.Divide or Operator.Remainder
            && Number(right) is null or -1 && Number(left) is null or int.MinValue;
        var (dividend, divisor) = (Register(left), Register(right));
        if (mayOverflow)
            Emit(wantsQuotient ? Op.Mtlo : Op.Mthi, Reg.Zero, wantsQuotient ? dividend : Reg.Zero);
        Emit(Op.Div, Reg.Zero, dividend, divisor);
        Emit(wantsQuotient ? Op.Mflo : Op.Mfhi, target);
    }

    private void Convert(int target, Conversion conversion, int source)
    {
        if (conversion == Conversion.ToReal)
            Emit(Op.CvtSW, target, Emit(Op.Mtc1, Fresh(Kind.Real), source));
        else
            Emit(Op.Addu, target, Immediate(Op.Sll, Fresh(), source, StaticData.CharacterShift), Reg.Gp);
    }
}
