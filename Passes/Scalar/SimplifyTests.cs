using System.Numerics;
using Tiger.Ir.Cfg;

namespace Tiger.Passes;

/// <summary>Tests what a value was made from, in place of the value.</summary>
/// <remarks>
/// <code>
/// t := a &lt; b; if t &lt;> 0 ...    c := character(n); if c = "x" ...    r := a % 8; if r = 0 ...
/// if a &lt; b ...                 if n = 120 ...                       r := a and 7; if r = 0 ...
/// </code>
/// </remarks>
internal sealed class SimplifyTests<T>()
    : FunctionPass<T>("simplify-tests", "tests the operands in place of the result")
    where T : CfgFamily
{
    protected override Function Run(Function function)
    {
        var walk = new ValueWalk(function);
        return walk.Rewrite(value => value.Instruction switch
        {
            Branch i when Simplify(i.Relation, value, walk) is var (left, relation, right) =>
                i with { Left = left, Relation = relation, Right = right },
            Compare i when Simplify(i.Relation, value, walk) is var (left, relation, right) =>
                i with { Left = left, Relation = relation, Right = right },
            var other => other,
        });
    }

    private static (Operand, Relation, Operand)? Simplify(Relation relation, Value test, ValueWalk walk)
    {
        var (left, right) = (test.Inputs[0], test.Inputs[1]);
        if (left.Operand is Constant && right.Operand is Temp)
            return (right.Operand, relation.Mirrored(), left.Operand);
        if (relation is not (Relation.Equal or Relation.NotEqual))
            return null;
        var made = left.Original.Inputs;
        return (left.Original.Instruction, right.Operand) switch
        {
            (Compare inner, Integer(0 or 1) flag) when (relation == Relation.Equal) == (flag.Value == 1) =>
                Test(made[0], inner.Relation, walk.OperandFor(made[1])),
            (Compare { Left.Kind: not Kind.Real } inner, Integer(0 or 1)) =>
                Test(made[0], inner.Relation.Negated(), walk.OperandFor(made[1])),
            (Binary { Operator: Operator.Subtract }, Integer(0)) => Test(made[0], relation, walk.OperandFor(made[1])),
            (Binary { Operator: Operator.Remainder, Right: Integer divisor }, Integer(0)) => Divides(divisor, made[0]),
            (Binary { Operator: Operator.Multiply, Right: Integer divisor }, _) when Rounds(made[0], right, divisor) =>
                Divides(divisor, right),
            (Unary, Text text) => Test(made[0], relation, new Integer(text.Bytes is [var only] ? only : -1)),
            (Unary { Conversion: Conversion.ToCharacter }, _) when right.Original.Instruction is Unary =>
                Test(made[0], relation, walk.OperandFor(right.Original.Inputs[0])),
            _ => null,
        };

        (Operand, Relation, Operand)? Test(Value first, Relation asked, Operand? second) =>
            walk.OperandFor(first) is { } holder && second is not null ? (holder, asked, second) : null;

        (Operand, Relation, Operand)? Divides(Integer divisor, Value dividend) =>
            BitOperations.IsPow2(divisor.Value) && walk.OperandFor(dividend) is { } holder
                ? (LowBits(holder, divisor.Value - 1), relation, Integer.Zero)
                : null;

        Temp LowBits(Operand word, int mask) =>
            walk.Emit(Operator.BitAnd, word, new Integer(mask), test.Instruction!.Span);
    }

    private static bool Rounds(Value quotient, Value dividend, Integer divisor) =>
        quotient.Instruction is Binary { Operator: Operator.Divide } division
        && division.Right == divisor && quotient.Inputs[0].Term == dividend.Term;
}
