using Tiger.Ir.Cfg;

namespace Tiger.Passes;

/// <summary>
/// Global value numbering (GVN), for common-subexpression elimination (CSE): an operation that a dominating one has
/// already done becomes a copy.
/// </summary>
/// <remarks>
/// <code>
/// a := i * n; ...; b := n * i
/// a := i * n; ...; b := a
/// </code>
/// </remarks>
internal sealed class NumberValues<T>()
    : FunctionPass<T>("number-values", "Global value numbering (GVN, CSE): reuses common subexpressions")
    where T : CfgFamily
{
    protected override Function Run(Function function)
    {
        var walk = new ValueWalk(function);
        var equals = new Equivalences(walk.Values);
        Dictionary<Computation, Value> computed = [];
        return walk.Rewrite(value =>
        {
            if (value.Instruction is not (Assignment instruction and not (Move or Load)))
                return value.Instruction;
            var computation = Describe(value, equals);
            if (computed.TryGetValue(computation, out var earlier) && walk.IsWithin(earlier.Block))
            {
                equals.Note(value, earlier);
                if (walk.OperandFor(earlier) is { } operand)
                    return new Move(instruction.Target, operand, instruction.Span);
            }
            computed[computation] = value;
            return instruction;
        });
    }

    /// <summary>A key that is the same for two assignments that must give the same word.</summary>
    private static Computation Describe(Value value, Equivalences equals)
    {
        var (left, right) = (equals.TermOf(value.Inputs[0]), equals.TermOf(value.Inputs[^1]));
        return value.Instruction switch
        {
            // A sum with a constant is its term, so that (x + 1) + 2 matches x + 3.
            Binary i when value.Term.Base != value =>
                new(i.Target.Kind, Operator.Add, null, equals.TermOf(value), default),

            // Operands that may change places are put in one order.
            Binary i when i.Operator.Commutes() && left.Base?.Id > right.Base?.Id =>
                new(i.Target.Kind, i.Operator, null, right, left),
            Binary i => new(i.Target.Kind, i.Operator, null, left, right),
            Compare i => new(i.Left.Kind, null, i.Relation, left, right),
            var conversion => new(conversion!.Target!.Kind, null, null, left, right),
        };
    }
}

/// <summary>An operation or a comparison of two terms. A conversion has neither operator nor relation.</summary>
internal readonly record struct Computation(Kind Kind, Operator? Operator, Relation? Relation, Term Left, Term Right);
