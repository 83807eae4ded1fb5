using Tiger.Ir.Core;
using static Tiger.Tests.Properties.Mutant;

namespace Tiger.Tests.Properties;

internal static class CoreMutants
{
    public static IEnumerable<Mutant> All =>
    [
        new("swaps the operands of a comparison", "lower-string-compare")
        {
            Before = InCore(expr => expr is StringOrder e ? e with { Left = e.Right, Right = e.Left } : expr),
        },
        new("drops the check of a divisor", "insert-checks")
        {
            After = InCore(expr => expr is Require { Fault: Fault.Division } ? new Sequence([], expr.Span) : expr),
            Witness = "flatten",
        },
        new("tests the counter with <, which fails at the greatest int", "lower-for")
        {
            After = InCore(expr => expr is Repeat { Test: Comparison { Relation: Relation.NotEqual } test } loop
                ? loop with { Test = test with { Relation = Relation.Less } }
                : expr),
        },
        new("evaluates the right of & when the left is false", "lower-logic")
        {
            Before = InCore(expr => expr is And e
                ? new If(e.Left, e.Right, new Sequence([e.Right, new Literal(Integer.Zero, e.Span)], e.Span), e.Span)
                : expr),
        },
        new("forgets to lower |", "lower-logic")
        {
            After = InCore(expr => expr is If { Then: Literal { Value: Integer(1) } } e
                ? new Or(e.Test, e.Else, e.Span)
                : expr),
        },
        new("does not restore the variable of an outer activation", "promote-globals")
        {
            After = InCore(expr => expr is UncheckedSet { Region: Global, Value: Read { Variable.Name: "old" } }
                ? new Sequence([], expr.Span)
                : expr),
        },
        new("evaluates the operands of + from right to left", "name-operands")
        {
            Before = InCore(expr => expr is Arithmetic { Operator: Operator.Add, Right: Sequence } e
                ? e with { Left = e.Right, Right = e.Left }
                : expr),
        },
    ];
}
