using Tiger.Ir.Cfg;
using static Tiger.Tests.Properties.Mutant;

namespace Tiger.Tests.Properties;

internal static class GraphMutants
{
    public static IEnumerable<Mutant> All =>
    [
        new("swaps the operands of a subtraction", "build-cfg")
        {
            After = InGraphs(quad => quad is Binary { Operator: Operator.Subtract } i
                ? i with { Left = i.Right, Right = i.Left }
                : quad),
        },
        new("takes <= for <", "build-cfg")
        {
            After = InGraphs(quad => quad is Branch { Relation: Relation.LessOrEqual } i
                ? i with { Relation = Relation.Less }
                : quad),
        },
        new("checks only the upper end of an index", "build-cfg")
        {
            After = InGraphs(quad => quad is Check { Fault: Fault.Index, Value: Integer(< 0) } ? null : quad),
        },
        new("halves with a shift, which rounds down", "build-cfg")
        {
            After = InGraphs(quad => quad is Binary { Operator: Operator.Divide, Right: Integer(2) } i
                ? i with { Operator = Operator.ShiftRight, Right = Integer.One }
                : quad),
        },
        new("loses a store to a field", "lower-indexes")
        {
            After = InGraphs(quad => quad is Store { Place.Region: FieldRegion { Offset: > 0 } } ? null : quad),
        },
        new("reads the length of a character that it has hoisted above its check", "hoist-invariants")
        {
            After = InFunctions(function => function.Expand(LoadLengthOfCharacter)),
        },
        new("compares a rising pointer with its end by order, wherever they lie", "retire-counters")
        {
            After = InFunctions(OrderRisingPointers),
        },
    ];

    private static void LoadLengthOfCharacter(Instruction quad, FunctionEditor editor, List<Instruction> output)
    {
        output.Add(quad);
        if (quad is Unary { Conversion: Conversion.ToCharacter } made)
            output.Add(new Load(editor.NewTemp(Kind.Int), Place.Of(LengthRegion.OfStrings, made.Target), quad.Span));
    }

    private static Function OrderRisingPointers(Function function)
    {
        var rising = function.Instructions().OfType<Binary>()
            .Where(step => step is { Target.Kind: Kind.Interior, Right: Integer(> 0) } && step.Left == step.Target)
            .Select(step => step.Left)
            .ToHashSet();
        return function.Rewrite(quad => quad is Branch { Relation: Relation.NotEqual } i && rising.Contains(i.Left)
            ? i with { Relation = Relation.Below }
            : quad);
    }
}
