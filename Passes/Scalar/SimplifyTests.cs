using System.Numerics;
using Tiger.Ir.Cfg;

namespace Tiger.Passes;

/// <summary>Instruction combining for comparisons: tests what a value was made from, in place of the value.</summary>
/// <remarks>
/// <code>
/// t := a &lt; b; if t &lt;> 0 ...    c := character(n); if c = "x" ...    r := a % 8; if r = 0 ...
/// if a &lt; b ...                 if n = 120 ...                       r := a and 7; if r = 0 ...
/// </code>
/// </remarks>
internal sealed class SimplifyTests<T>()
    : FunctionPass<T>("simplify-tests", "Instruction combining: tests the operands in place of the result")
    where T : CfgFamily
{
    /// <summary>Stands for a literal that is not one byte long, and so equals no character.</summary>
    private const int NoByte = -1;

    protected override Function Run(Function function)
    {
        var walk = new ValueWalk(function);
        return walk.Rewrite(value => value.Instruction switch
        {
            Branch branch => Simplify(branch.Relation, value, walk) is var (left, relation, right)
                ? branch with { Left = left, Relation = relation, Right = right }
                : branch,
            Compare compare => Simplify(compare.Relation, value, walk) is var (left, relation, right)
                ? compare with { Left = left, Relation = relation, Right = right }
                : compare,
            var other => other,
        });
    }

    /// <summary>A simpler test with the same answer, if there is one. It may emit an instruction first.</summary>
    private static (Operand, Relation, Operand)? Simplify(Relation relation, Value test, ValueWalk walk)
    {
        var (left, right) = (test.Inputs[0], test.Inputs[1]);
        if (left.Operand is Constant && right.Operand is Temp)
            return (right.Operand, relation.Mirrored(), left.Operand);
        if (relation is not (Relation.Equal or Relation.NotEqual))
            return null;
        var sources = left.Original.Inputs;
        return (left.Original.Instruction, right.Operand) switch
        {
            // (a < b) = 1, and (a < b) = 0. A comparison of reals cannot be negated, because of NaN.
            (Compare inner, Integer(0 or 1) flag) when (relation == Relation.Equal) == (flag.Value == 1) =>
                Test(sources[0], inner.Relation, walk.OperandFor(sources[1])),
            (Compare { Left.Kind: not Kind.Real } inner, Integer(0 or 1)) =>
                Test(sources[0], inner.Relation.Negated(), walk.OperandFor(sources[1])),

            // a - b = 0.
            (Binary { Operator: Operator.Subtract }, Integer(0)) =>
                Test(sources[0], relation, walk.OperandFor(sources[1])),

            // a % 8 = 0, and a / 8 * 8 = a.
            (Binary { Operator: Operator.Remainder, Right: Integer divisor }, Integer(0)) =>
                TestLowBits(sources[0], divisor),
            (Binary { Operator: Operator.Multiply, Right: Integer divisor }, _)
                when IsQuotient(sources[0], right, divisor) => TestLowBits(right, divisor),

            // character(n) = "x", and character(n) = character(m).
            (Unary, Text text) => Test(sources[0], relation, new Integer(text.Bytes is [var only] ? only : NoByte)),
            (Unary { Conversion: Conversion.ToCharacter }, _) when right.Original.Instruction is Unary =>
                Test(sources[0], relation, walk.OperandFor(right.Original.Inputs[0])),
            _ => null,
        };

        (Operand, Relation, Operand)? Test(Value first, Relation asked, Operand? second) =>
            walk.OperandFor(first) is { } operand && second is not null ? (operand, asked, second) : null;

        // A power of two divides a word, of either sign, just when the word's low bits are 0.
        (Operand, Relation, Operand)? TestLowBits(Value dividend, Integer divisor)
        {
            if (!BitOperations.IsPow2(divisor.Value) || walk.OperandFor(dividend) is not { } word)
                return null;
            var lowBits = walk.Emit(Operator.BitAnd, word, new Integer(divisor.Value - 1), test.Instruction!.Span);
            return (lowBits, relation, Integer.Zero);
        }
    }

    private static bool IsQuotient(Value quotient, Value dividend, Integer divisor) =>
        quotient.Instruction is Binary { Operator: Operator.Divide } division
        && division.Right == divisor && quotient.Inputs[0].Term == dividend.Term;
}
