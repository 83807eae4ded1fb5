using Tiger.Ir.Course;

namespace Tiger.Passes.Course;

/// <summary>When a value may stand where a type is wanted.</summary>
internal static class Fitting
{
    public static bool Fits(this Expression value, CourseType wanted) =>
        value.Type == wanted || value.Type.IsUnknown || wanted.IsUnknown
        || (value.Type == ScalarType.Int && wanted is { Basis: Basis.Real, Span.IsNone: true })
        || (value.Type == ScalarType.Nil && wanted is ArrayType)
        || (value.FitsBasisOf(wanted) && IsLiteral(value));

    /// <summary>
    /// The looser test for literals and for the library's arguments, which ignores the names of scalars.
    /// </summary>
    public static bool FitsBasisOf(this Expression value, CourseType wanted) => value.Type.IsUnknown
        || (value.Type is ScalarType && value.Type.Basis == wanted.Basis)
        || (value.Type.Basis, wanted.Basis) == (Basis.Int, Basis.Real);

    /// <summary>The type that an operator works in: that of the operand which the other fits.</summary>
    public static CourseType? CommonType(Expression left, Expression right) =>
        left.Type.IsUnknown || right.Type.IsUnknown ? ScalarType.Unknown
        : right.Fits(left.Type) ? left.Type
        : left.Fits(right.Type) ? right.Type
        : null;

    private static bool IsLiteral(Expression value) => value switch
    {
        ConstantValue => true,
        Negation e => IsLiteral(e.Operand),
        Operation e => e.Infix.IsArithmetic() && IsLiteral(e.Right) && IsLiteral(e.Left),
        _ => false,
    };
}
