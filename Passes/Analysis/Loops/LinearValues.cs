using Tiger.Ir.Cfg;

namespace Tiger.Passes;

/// <summary>The form of a value that is <c>Factor * Scale * Induction</c> plus something invariant.</summary>
/// <param name="Induction">Null for a value that is invariant as a whole.</param>
/// <param name="Scale">An invariant value; null stands for 1.</param>
internal sealed record Linear(Induction? Induction, int Factor = 0, Value? Scale = null)
{
    public static Linear Invariant { get; } = new(Induction: null);
}

/// <summary>
/// Induction-variable analysis: finds a loop's invariants and its derived induction variables, the values that are
/// linear in a basic one.
/// </summary>
internal sealed class LinearValues
{
    /// <summary>Such values are later recomputed by recursion, which must not go too deep.</summary>
    private const int MostValues = 500;

    /// <summary>A factor below this can be negated, or multiplied by a stride, and not wrap.</summary>
    private const int FactorLimit = 1 << 14;

    private readonly SimpleLoop loop;
    private readonly Dictionary<Value, Linear> known = [];

    /// <param name="isInvariantLoad">Whether a load counts as invariant, if its address is.</param>
    public LinearValues(SimpleLoop loop, Func<Value, bool> isInvariantLoad)
    {
        this.loop = loop;
        foreach (var induction in loop.Inductions)
            known[induction.Phi] = new(induction, Factor: 1);
        foreach (var value in loop.Body)
        {
            if (known.Count >= MostValues)
                break;
            var isPure = value.Instruction is Load ? isInvariantLoad(value) : value.Instruction is Assignment;
            if (isPure && Combine(value) is { } form)
                known[value] = form;
        }
    }

    /// <summary>A value's form; null if it is neither invariant nor linear.</summary>
    public Linear? this[Value value] => loop.IsOutside(value) ? Linear.Invariant : known.GetValueOrDefault(value);

    public bool IsInvariant(Value value) => this[value] is { Induction: null };

    private Linear? Combine(Value value)
    {
        // An assignment has one operand or two.
        if (this[value.Inputs[0]] is not { } left || this[value.Inputs[^1]] is not { } right)
            return null;
        return value.Instruction switch
        {
            _ when left.Induction is null && right.Induction is null => Linear.Invariant,
            Move => left,
            Binary { Operator: Operator.Add } => Sum(left, right),
            Binary { Operator: Operator.Subtract } => Sum(left, right with { Factor = -right.Factor }),
            Binary { Operator: Operator.Multiply } when right.Induction is null => Product(left, value.Inputs[1]),
            Binary { Operator: Operator.Multiply } when left.Induction is null => Product(right, value.Inputs[0]),
            _ => null,
        };
    }

    private static Linear? Sum(Linear left, Linear right) => (left.Induction, right.Induction) switch
    {
        (null, _) => right,
        (_, null) => left,
        _ => null,
    };

    private static Linear? Product(Linear form, Value by) => by.Operand switch
    {
        Integer(var factor) when Math.Abs((long)form.Factor * factor) is > 0 and < FactorLimit =>
            form with { Factor = form.Factor * factor },
        Temp when form.Scale is null => form with { Scale = by },
        _ => null,
    };
}
