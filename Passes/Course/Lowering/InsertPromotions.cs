using Tiger.Ir.Course;

namespace Tiger.Passes.Course;

/// <summary>
/// Coercion insertion: converts each integer that stands where a real is wanted, and gives each stored nil its array
/// type.
/// </summary>
/// <remarks>
/// <code>
/// Returning:  x := x * n + 1 / 2;
/// Promoted:   x := x * real(n) + real(1 / 2);
/// </code>
/// From here on an operator's two operands are of one kind, and so are a value and its place.
/// </remarks>
internal sealed class InsertPromotions()
    : Pass<Returning, Promoted>("insert-promotions", "Coercion insertion: converts integers where reals are wanted")
{
    public override Promoted Run(Returning input)
    {
        CourseType result = ScalarType.Void;
        return new((Scope)Promote(input.Program), input.Rules);

        Node Promote(Node node)
        {
            var outer = result;
            result = node is FunctionDeclaration function ? function.Name.Symbol!.Type : result;
            node = node.MapParts(Promote);
            result = outer;
            return PromoteParts(node, result);
        }
    }

    private static Node PromoteParts(Node node, CourseType result) => node switch
    {
        Operation { Infix: not Infix.Power, Left.Type.IsNumber: true } n =>
            n with { Left = Convert(n.Left, n.Right.Type), Right = Convert(n.Right, n.Left.Type) },
        AssignStatement n => n with { Value = Convert(n.Value, n.Targets[0].Type) },
        ReturnStatement n => n with { Value = Convert(n.Value, result) },
        FunctionCall { Name.Symbol.Parameters: var places } n =>
            n with { Arguments = [.. n.Arguments.Zip(places, (value, place) => Convert(value, place.Type))] },
        VariableDeclaration { Initial: { } value, Names: [{ Symbol.Type: var type }, ..] } n =>
            n with { Initial = Convert(value, value.Type == ScalarType.Nil ? type : type.Innermost) },
        _ => node,
    };

    private static Expression Convert(Expression value, CourseType wanted) => (value.Type.Basis, wanted.Basis) switch
    {
        (Basis.Int, Basis.Real) when value is ConstantValue { Value: Integer number } =>
            new ConstantValue(Real.Of(number.Value), value.Span) { Type = wanted },
        (Basis.Int, Basis.Real) => new Promotion(value, value.Span) { Type = wanted },
        (Basis.Nil, _) => value with { Type = wanted },
        _ => value,
    };
}
