using Tiger.Ir.Core;

namespace Tiger.Passes.Course;

/// <summary>The core code for <c>a ** n</c>.</summary>
internal static class Powers
{
    private const int MostFactorsWrittenOut = 8;

    public static Expr Raise(Expr number, Expr exponent, Span span) =>
        exponent is Literal { Value: Integer { Value: >= 1 and <= MostFactorsWrittenOut and var count } }
            ? Code.Let(number, factor => Enumerable.Repeat(factor, count).Aggregate((product, next) => Times(product, next, span)))
            : number.Kind == Kind.Real ? OfReal(number, exponent, span) : OfInteger(number, exponent, span);

    /// <summary>By squaring: products that wrap are the same in any order.</summary>
    private static Sequence OfInteger(Expr number, Expr exponent, Span span) =>
        Code.Var(number, square => Code.Var(exponent, left => Code.Var(Code.Int(1, span), product =>
        {
            var isOdd = new Arithmetic(Operator.BitAnd, left, Code.Int(1, span), span);
            Expr[] step =
            [
                new If(isOdd, Multiply(product, square, span), Code.Nothing(span), span),
                Multiply(square, square, span),
                new Assign(left.Variable, new Arithmetic(Operator.Divide, left, Code.Int(2, span), span), span),
            ];
            var check = new Require(Fault.NegativeExponent, left, Code.Int(0, span), span);
            return new Sequence([check, new While(left, new Sequence([.. step], span), span), product], span);
        })));

    /// <summary>One factor at a time, because each product is rounded. At most one of the two loops runs.</summary>
    private static Expr OfReal(Expr number, Expr exponent, Span span) => Code.Let(number, factor => Code.Let(exponent, count =>
    {
        var one = new Literal(Real.Of(1), span);
        var isNegative = new Comparison(Relation.Less, count, Code.Int(0, span), span);
        return Code.Var(one, product => new Sequence(
            [
                Code.Count(Code.Int(1, span), count, _ => Multiply(product, factor, span)),
                Code.Count(count, Code.Int(-1, span), _ => Multiply(product, factor, span)),
                new If(isNegative, new Arithmetic(Operator.DivideReal, one, product, span), product, span),
            ],
            span));
    }));

    private static Assign Multiply(Read product, Expr factor, Span span) => new(product.Variable, Times(product, factor, span), span);

    private static Arithmetic Times(Expr left, Expr right, Span span) =>
        new(left.Kind == Kind.Real ? Operator.MultiplyReal : Operator.Multiply, left, right, span);
}
