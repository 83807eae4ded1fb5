namespace Tiger.Passes;

/// <summary>The words from <c>Start</c> to <c>Start + Width</c>, on the circle of all words.</summary>
/// <remarks>
/// Since it wraps as the machine does, adding a constant is always exact, and one type serves for signed bounds,
/// unsigned bounds and "anything but nil".
/// </remarks>
internal readonly record struct Interval(int Start, uint Width)
{
    /// <summary>The number of words.</summary>
    private const long Circle = 1L << 32;

    public static Interval Any => new(int.MinValue, uint.MaxValue);

    public long Min => CrossesSign ? int.MinValue : Start;

    public long Max => CrossesSign ? int.MaxValue : Start + Width;

    public long UnsignedMin => CrossesZero ? 0 : (uint)Start;

    public long UnsignedMax => CrossesZero ? uint.MaxValue : (uint)Start + Width;

    /// <summary>Whether it passes from the greatest int to the least, and so has no useful signed bounds.</summary>
    private bool CrossesSign => Start + Width > int.MaxValue;

    /// <summary>Whether it passes from -1 to 0, and so has no useful unsigned bounds.</summary>
    private bool CrossesZero => (long)(uint)Start + Width >= Circle;

    public static Interval Only(int word) => new(word, 0);

    /// <summary>The words that the numbers from one to the other wrap to.</summary>
    public static Interval Between(long low, long high) =>
        high - low is >= 0 and < Circle ? new((int)low, (uint)(high - low)) : Any;

    /// <summary>The words that stand in a relation to some word of another interval.</summary>
    public static Interval Where(Relation relation, Interval other) => relation switch
    {
        Relation.Equal => other,
        Relation.NotEqual => other.Width == 0 ? new(other.Start + 1, uint.MaxValue - 1) : Any,
        Relation.Less => Between(int.MinValue, other.Max - 1),
        Relation.LessOrEqual => Between(int.MinValue, other.Max),
        Relation.Greater => Between(other.Min + 1, int.MaxValue),
        Relation.GreaterOrEqual => Between(other.Min, int.MaxValue),
        Relation.Below => Between(0, other.UnsignedMax - 1),
        Relation.BelowOrEqual => Between(0, other.UnsignedMax),
        Relation.Above => Between(other.UnsignedMin + 1, uint.MaxValue),
        Relation.AboveOrEqual => Between(other.UnsignedMin, uint.MaxValue),
    };

    /// <summary>What an operation on words from two intervals may give.</summary>
    public static Interval Of(Operator op, Interval left, Interval right) => op switch
    {
        Operator.Add =>
            Between((long)left.Start + right.Start, (long)left.Start + right.Start + left.Width + right.Width),
        Operator.Subtract =>
            Between((long)left.Start - right.Start - right.Width, (long)left.Start - right.Start + left.Width),
        Operator.Multiply =>
            Around(left.Min * right.Min, left.Min * right.Max, left.Max * right.Min, left.Max * right.Max),
        Operator.Divide or Operator.SafeDivide when right.Min > 0 =>
            Around(left.Min / right.Min, left.Min / right.Max, left.Max / right.Min, left.Max / right.Max),
        Operator.Remainder or Operator.SafeRemainder when !right.Contains(0) => Remainders(left, right),
        Operator.BitAnd when left.Min >= 0 || right.Min >= 0 =>
            Between(0, Math.Min(left.UnsignedMax, right.UnsignedMax)),
        Operator.ShiftRight when right.Width == 0 =>
            Between((int)left.Min >> right.Start, (int)left.Max >> right.Start),
        _ => Any,
    };

    private long Magnitude => Math.Max(-Min, Max);

    public static Interval operator +(Interval interval, int constant) =>
        new(interval.Start + constant, interval.Width);

    public bool Contains(int word) => (uint)(word - Start) <= Width;

    public bool Contains(Interval other) =>
        Width == uint.MaxValue || (long)(uint)(other.Start - Start) + other.Width <= Width;

    public bool IsWithin(long low, long high) => Min >= low && Max <= high;

    public bool Overlaps(Interval other) => Contains(other.Start) || other.Contains(Start);

    /// <summary>An interval that holds every word that is in both.</summary>
    public Interval Intersect(Interval other)
    {
        // Measured from this start, the other is one stretch, or two if it wraps.
        long from = (uint)(other.Start - Start);
        var to = from + other.Width;
        return (StartsWithin: from <= Width, Wraps: to >= Circle) switch
        {
            (true, false) => new(other.Start, (uint)(Math.Min(Width, to) - from)),
            (false, true) => new(Start, (uint)Math.Min(Width, to - Circle)),

            // Two stretches in common, or none: no interval is exact, and either of these is safe.
            _ => other.Width < Width ? other : this,
        };
    }

    /// <summary>An interval that holds every word that is in either.</summary>
    public Interval Union(Interval other)
    {
        // Signed bounds would lose the knowledge that neither is nil.
        var prefersUnsigned = !Contains(0) && !other.Contains(0) && (CrossesSign || other.CrossesSign);
        return prefersUnsigned
            ? Between(Math.Min(UnsignedMin, other.UnsignedMin), Math.Max(UnsignedMax, other.UnsignedMax))
            : Between(Math.Min(Min, other.Min), Math.Max(Max, other.Max));
    }

    /// <summary>A remainder lies between 0 and its dividend, and is smaller in size than its divisor.</summary>
    private static Interval Remainders(Interval dividend, Interval divisor)
    {
        var largest = divisor.Magnitude - 1;
        return Between(Math.Clamp(dividend.Min, -largest, 0), Math.Clamp(dividend.Max, 0, largest));
    }

    private static Interval Around(long a, long b, long c, long d) =>
        Between(Math.Min(Math.Min(a, b), Math.Min(c, d)), Math.Max(Math.Max(a, b), Math.Max(c, d)));
}
