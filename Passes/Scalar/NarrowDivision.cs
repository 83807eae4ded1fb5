using System.Numerics;
using Tiger.Ir.Cfg;

namespace Tiger.Passes;

/// <summary>
/// Strength reduction of division: picks a cheaper operation where the ranges of the operands allow one.
/// </summary>
/// <remarks>
/// <code>
/// with a >= 0:  a / 8     a % 8      a / b
///               a >> 3    a and 7    a div b
/// </code>
/// A shift rounds down where division rounds toward zero, so it needs a dividend that is not negative.
/// <c>div</c> is the machine's own division, with no care for the least int by -1.
/// </remarks>
internal sealed class NarrowDivision<T>() : FunctionPass<T>(
    "narrow-division", "Strength reduction of division: turns divisions into shifts where ranges allow")
    where T : CfgFamily
{
    protected override Function Run(Function function)
    {
        var ranges = new RangeWalk(function);
        return ranges.Rewrite(value => value.Instruction is Binary division && division.Operator.Divides()
            ? Narrow(division, ranges.Facts.RangeOf(value.Inputs[0].Term), ranges.Facts.RangeOf(value.Inputs[1].Term))
            : value.Instruction);
    }

    private static Binary Narrow(Binary division, Interval dividend, Interval divisor)
    {
        var isQuotient = division.Operator is Operator.Divide or Operator.SafeDivide;
        if (dividend.Min >= 0 && division.Right is Integer(var power) && BitOperations.IsPow2(power))
        {
            return isQuotient
                ? division with { Operator = Operator.ShiftRight, Right = new Integer(BitOperations.Log2((uint)power)) }
                : division with { Operator = Operator.BitAnd, Right = new Integer(power - 1) };
        }
        var safe = isQuotient ? Operator.SafeDivide : Operator.SafeRemainder;
        var canOverflow = dividend.Contains(int.MinValue) && divisor.Contains(-1);
        var gainsNothing = division.Operator == safe || division.Right is Constant;
        return canOverflow || gainsNothing ? division : division with { Operator = safe };
    }
}
