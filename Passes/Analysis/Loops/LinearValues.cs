using Tiger.Ir.Cfg;

namespace Tiger.Passes;

/// <summary>A value that is <c>Factor * Scale * Of</c> plus something that does not change in the loop.</summary>
/// <param name="Of">Null for a value that does not change at all.</param>
/// <param name="Scale">An unchanging value; null stands for 1.</param>
internal sealed record Linear(Induction? Of, int Factor = 0, Value? Scale = null)
{
    public static Linear Invariant { get; } = new(Of: null);
}

/// <summary>The values of a loop that do not change, or change in step with an induction variable.</summary>
internal sealed class LinearValues
{
    // Such values are later recomputed by recursion.
    private const int MostValues = 500;
    private const int LargestFactor = 1 << 14;

    private readonly SimpleLoop loop;
    private readonly Dictionary<Value, Linear> known = [];

    /// <param name="isUnchanging">Whether a load from an unchanging address counts as unchanging.</param>
    public LinearValues(SimpleLoop loop, Func<Value, bool> isUnchanging)
    {
        this.loop = loop;
        loop.Inductions.ForEach(induction => known[induction.Merge] = new(induction, 1));
        foreach (var value in loop.Body.TakeWhile(_ => known.Count < MostValues))
        {
            var loadsChanging = value.Instruction is Load && !isUnchanging(value);
            if (value.Instruction is Assignment && !loadsChanging && Combine(value) is { } linear)
                known[value] = linear;
        }
    }

    public Linear? this[Value value] => loop.IsOutside(value) ? Linear.Invariant : known.GetValueOrDefault(value);

    public bool IsInvariant(Value value) => this[value] is { Of: null };

    private Linear? Combine(Value value)
    {
        if (this[value.Inputs[0]] is not { } left || this[value.Inputs[^1]] is not { } right)
            return null;
        return value.Instruction switch
        {
            _ when left.Of is null && right.Of is null => Linear.Invariant,
            Move => left,
            Binary { Operator: Operator.Add } => Sum(left, right),
            Binary { Operator: Operator.Subtract } => Sum(left, right with { Factor = -right.Factor }),
            Binary { Operator: Operator.Multiply } when right.Of is null => Product(left, value.Inputs[1]),
            Binary { Operator: Operator.Multiply } when left.Of is null => Product(right, value.Inputs[0]),
            _ => null,
        };
    }

    private static Linear? Sum(Linear left, Linear right) => left.Of is null ? right : right.Of is null ? left : null;

    private static Linear? Product(Linear linear, Value by) => by.Operand switch
    {
        Integer(var factor) when Math.Abs((long)linear.Factor * factor) is > 0 and < LargestFactor =>
            linear with { Factor = linear.Factor * factor },
        Temp when linear.Scale is null => linear with { Scale = by },
        _ => null,
    };
}
