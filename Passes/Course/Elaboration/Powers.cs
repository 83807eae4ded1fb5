using Tiger.Ir.Core;

namespace Tiger.Passes.Course;

/// <summary>The core code for <c>a ** n</c>.</summary>
internal sealed class Powers(Span span)
{
    private const int MostFactorsWrittenOut = 8;

    private readonly CoreForms code = new(span);

    public Expr Raise(Expr number, Expr exponent) => exponent switch
    {
        Literal { Value: Integer { Value: >= 1 and <= MostFactorsWrittenOut and var count } } =>
            code.Let(number, factor => Enumerable.Repeat(factor, count).Aggregate(Times)),
        _ when number.Kind == Kind.Real => code.Let(number, factor => code.Let(exponent, n => OfReal(factor, n))),
        _ => code.Var(number, square => code.Var(exponent, n => OfInteger(square, n))),
    };

    /// <summary>By squaring: products that wrap are the same in any order.</summary>
    private Sequence OfInteger(Read square, Read exponent) => code.Var(code.Int(1), product =>
    {
        var step = code.Do(
            code.If(code.Operate(exponent, Operator.BitAnd, code.Int(1)), Multiply(product, square), code.Do()),
            Multiply(square, square),
            code.Assign(exponent.Variable, code.Operate(exponent, Operator.Divide, code.Int(2))));
        var check = new Require(Fault.NegativeExponent, exponent, code.Int(0), span);
        return code.Do(check, new While(exponent, step, span), product);
    });

    /// <summary>One factor at a time, because each product is rounded. At most one of the two loops runs.</summary>
    private Sequence OfReal(Expr factor, Expr exponent) => code.Var(code.Literal(Real.Of(1)), product => code.Do(
        code.Count(code.Int(1), exponent, _ => Multiply(product, factor)),
        code.Count(exponent, code.Int(-1), _ => Multiply(product, factor)),
        code.If(
            code.Compare(exponent, Relation.Less, code.Int(0)),
            code.Operate(code.Literal(Real.Of(1)), Operator.DivideReal, product),
            product)));

    private Assign Multiply(Read product, Expr factor) => code.Assign(product.Variable, Times(product, factor));

    private Arithmetic Times(Expr left, Expr right) =>
        code.Operate(left, left.Kind == Kind.Real ? Operator.MultiplyReal : Operator.Multiply, right);
}
