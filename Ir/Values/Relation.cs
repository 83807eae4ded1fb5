namespace Tiger.Ir;

/// <summary>A comparison of two words. The last four take them as unsigned, and do not apply to reals.</summary>
public enum Relation : byte
{
    Equal,
    NotEqual,
    Less,
    LessOrEqual,
    Greater,
    GreaterOrEqual,
    Below,
    BelowOrEqual,
    Above,
    AboveOrEqual,
}

internal static class Relations
{
    /// <summary>The relation that holds when this one does not. Not for reals: with a NaN both are false.</summary>
    public static Relation Negated(this Relation relation) => relation switch
    {
        Relation.Equal => Relation.NotEqual,
        Relation.NotEqual => Relation.Equal,
        Relation.Less => Relation.GreaterOrEqual,
        Relation.LessOrEqual => Relation.Greater,
        Relation.Greater => Relation.LessOrEqual,
        Relation.GreaterOrEqual => Relation.Less,
        Relation.Below => Relation.AboveOrEqual,
        Relation.BelowOrEqual => Relation.Above,
        Relation.Above => Relation.BelowOrEqual,
        Relation.AboveOrEqual => Relation.Below,
    };

    /// <summary>The same relation, for operands that have changed places.</summary>
    public static Relation Mirrored(this Relation relation) => relation switch
    {
        Relation.Equal or Relation.NotEqual => relation,
        Relation.Less => Relation.Greater,
        Relation.LessOrEqual => Relation.GreaterOrEqual,
        Relation.Greater => Relation.Less,
        Relation.GreaterOrEqual => Relation.LessOrEqual,
        Relation.Below => Relation.Above,
        Relation.BelowOrEqual => Relation.AboveOrEqual,
        Relation.Above => Relation.Below,
        Relation.AboveOrEqual => Relation.BelowOrEqual,
    };

    /// <summary>Compares words of the given kind; a real is its bits.</summary>
    public static bool Holds(this Relation relation, int left, int right, Kind kind = Kind.Int) =>
        kind == Kind.Real ? relation.Orders(Operators.Number(left), Operators.Number(right))
        : relation >= Relation.Below ? relation.Orders((uint)left, (uint)right)
        : relation.Orders(left, right);

    public static string Symbol(this Relation relation) => relation switch
    {
        Relation.Equal => "=",
        Relation.NotEqual => "<>",
        Relation.Less => "<",
        Relation.LessOrEqual => "<=",
        Relation.Greater => ">",
        Relation.GreaterOrEqual => ">=",
        Relation.Below => "<u",
        Relation.BelowOrEqual => "<=u",
        Relation.Above => ">u",
        Relation.AboveOrEqual => ">=u",
    };

    // A double holds every int, unsigned int and single exactly.
    private static bool Orders(this Relation relation, double left, double right) => relation switch
    {
        Relation.Equal => left == right,
        Relation.NotEqual => left != right,
        Relation.Less or Relation.Below => left < right,
        Relation.LessOrEqual or Relation.BelowOrEqual => left <= right,
        Relation.Greater or Relation.Above => left > right,
        Relation.GreaterOrEqual or Relation.AboveOrEqual => left >= right,
    };
}
