using Tiger.Ir.Cfg;
using static Tiger.Ir.Operator;

namespace Tiger.Passes;

/// <summary>
/// Algebraic simplification and reassociation: applies the laws of arithmetic that still hold when it wraps.
/// </summary>
/// <remarks>
/// <code>
/// t := 1 + i; u := t + 2      q := a / b; p := q * b; r := a - p
/// t := i + 1; u := i + 3      q := a / b; p := q * b; r := a % b
/// </code>
/// Constants go to the right, and a subtraction of one becomes an addition, so other passes meet only one form.
/// </remarks>
internal sealed class SimplifyAlgebra<T>()
    : FunctionPass<T>("simplify-algebra", "Algebraic simplification: applies the laws of arithmetic")
    where T : CfgFamily
{
    protected override Function Run(Function function)
    {
        var walk = new ValueWalk(function);
        return walk.Rewrite(value => value.Instruction is Binary binary && !binary.Operator.IsReal()
            ? Reassociate(binary, value, walk) ?? Simplify(binary)
            : value.Instruction);
    }

    private static Assignment Simplify(Binary binary) => (binary.Left, binary.Operator, binary.Right) switch
    {
        (Constant left, var op, Temp right) when op.Commutes() && left.Kind == Kind.Int =>
            Simplify(binary with { Left = right, Right = left }),
        (_, Subtract, Integer(var amount)) => Simplify(binary with { Operator = Add, Right = new Integer(-amount) }),
        (var left, Add or BitOr, Integer(0)) => new Move(binary.Target, left, binary.Span),
        (var left, Multiply or Divide, Integer(1)) => new Move(binary.Target, left, binary.Span),
        (_, Multiply or BitAnd, Integer(0)) or (_, Remainder, Integer(1 or -1)) =>
            new Move(binary.Target, Integer.Zero, binary.Span),
        (var left, Multiply or Divide, Integer(-1)) =>
            binary with { Left = Integer.Zero, Operator = Subtract, Right = left },
        (Temp left, Add, Temp right) when left == right => binary with { Operator = Multiply, Right = new Integer(2) },
        _ => binary,
    };

    /// <summary>The laws that look at how the operands were made.</summary>
    private static Assignment? Reassociate(Binary binary, Value value, ValueWalk walk)
    {
        var (left, right) = (value.Inputs[0], value.Inputs[1]);

        // (x + 1) + 2.
        if (value.Term is { Base: { } root, Offset: var offset } && root != value && root != left)
            return With(root, Add, new Integer(offset));
        var isOfInts = binary is { Target.Kind: Kind.Int, Left.Kind: Kind.Int };
        var leftOperands = left.Original.Inputs;
        return (binary.Operator, (left.Original.Instruction as Binary)?.Operator) switch
        {
            // (x + 3) - (x + 1), and a - a / b * b.
            (Subtract, _) when left.Term.Base == right.Term.Base && binary.Target.Kind == Kind.Int =>
                new Move(binary.Target, new Integer(left.Term.Offset - right.Term.Offset), binary.Span),
            (Subtract, _) when DivisorOfMultiple(right.Original, left) is { } divisor =>
                With(left, Remainder, walk.OperandFor(divisor)),

            // (a + b) - b, (a - b) + b, and (a + b) - a.
            (Subtract, Add) or (Add, Subtract) when isOfInts && leftOperands[0].Operand!.Kind == Kind.Int
                && leftOperands[1].Term == right.Term =>
                With(leftOperands[0], Add, Integer.Zero),
            (Subtract, Add) when isOfInts && leftOperands[0].Term == right.Term =>
                With(leftOperands[1], Add, Integer.Zero),

            // (a * 2) * 4.
            (Multiply, Multiply) when (leftOperands[1].Operand, right.Operand) is (Integer first, Integer second) =>
                With(leftOperands[0], Multiply, new Integer(first.Value * second.Value)),
            _ => null,
        };

        // The same target from other operands, if both are still available.
        Assignment? With(Value first, Operator op, Operand? second) =>
            walk.OperandFor(first) is { } operand && second is not null
                ? Simplify(binary with { Left = operand, Operator = op, Right = second })
                : null;
    }

    /// <summary>If the product is <c>dividend / b * b</c>, that b.</summary>
    private static Value? DivisorOfMultiple(Value product, Value dividend)
    {
        if (product is not { Instruction: Binary { Operator: Multiply }, Inputs: [var first, var second] })
            return null;
        if (IsQuotient(first.Original, second))
            return second;
        return IsQuotient(second.Original, first) ? first : null;

        bool IsQuotient(Value quotient, Value divisor) => quotient.Inputs is [var a, var b] && a.Term == dividend.Term
            && quotient.Instruction is Binary { Operator: Divide or SafeDivide } && b.Term == divisor.Term;
    }
}
