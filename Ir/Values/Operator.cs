namespace Tiger.Ir;

/// <summary>An operation on two words. None of them can fail: the check of a divisor is a step of its own.</summary>
public enum Operator : byte
{
    Add,
    Subtract,
    Multiply,

    /// <summary>Truncates toward zero. The least int by -1 wraps; a zero divisor gives an arbitrary value.</summary>
    Divide,
    Remainder,

    /// <summary>Division that is known not to be the least int by -1, which the machine leaves undefined.</summary>
    SafeDivide,
    SafeRemainder,
    BitAnd,
    BitOr,

    /// <summary>Copies the sign bit.</summary>
    ShiftRight,
    AddReal,
    SubtractReal,
    MultiplyReal,
    DivideReal,
}

public enum Conversion : byte
{
    ToReal,

    /// <summary>The shared one-byte string of a byte, which must lie in 0 to 255.</summary>
    ToCharacter,
}

internal static class Operators
{
    public static bool IsReal(this Operator op) => op >= Operator.AddReal;

    public static bool Divides(this Operator op) => op is >= Operator.Divide and <= Operator.SafeRemainder;

    public static bool Commutes(this Operator op) =>
        op is Operator.Add or Operator.Multiply or Operator.BitAnd or Operator.BitOr;

    public static Kind Result(this Conversion conversion) =>
        conversion == Conversion.ToReal ? Kind.Real : Kind.Reference;

    /// <summary>Computes on words; a real is its bits.</summary>
    public static int Apply(this Operator op, int left, int right) => op switch
    {
        Operator.Add => left + right,
        Operator.Subtract => left - right,
        Operator.Multiply => left * right,
        Operator.Divide or Operator.SafeDivide => right is 0 or -1 ? -left : left / right,
        Operator.Remainder or Operator.SafeRemainder => right is 0 or -1 ? 0 : left % right,
        Operator.BitAnd => left & right,
        Operator.BitOr => left | right,
        Operator.ShiftRight => left >> right,
        Operator.AddReal => Bits(Number(left) + Number(right)),
        Operator.SubtractReal => Bits(Number(left) - Number(right)),
        Operator.MultiplyReal => Bits(Number(left) * Number(right)),
        Operator.DivideReal => Bits(Number(left) / Number(right)),
    };

    public static string Symbol(this Operator op) => op switch
    {
        Operator.Add => "+",
        Operator.Subtract => "-",
        Operator.Multiply => "*",
        Operator.Divide => "/",
        Operator.Remainder => "%",
        Operator.SafeDivide => "div",
        Operator.SafeRemainder => "rem",
        Operator.BitAnd => "and",
        Operator.BitOr => "or",
        Operator.ShiftRight => ">>",
        Operator.AddReal => "+.",
        Operator.SubtractReal => "-.",
        Operator.MultiplyReal => "*.",
        Operator.DivideReal => "/.",
    };

    public static string Symbol(this Conversion conversion) => conversion == Conversion.ToReal ? "real" : "character";

    public static float Number(int bits) => BitConverter.Int32BitsToSingle(bits);

    public static int Bits(float number) => BitConverter.SingleToInt32Bits(number);
}
