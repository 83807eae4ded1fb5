namespace Tiger.Ir.Appel;

internal enum Infix : byte
{
    Times,
    Divide,
    Plus,
    Minus,
    Equal,
    NotEqual,
    Less,
    LessOrEqual,
    Greater,
    GreaterOrEqual,
    And,
    Or,
}

internal static class Infixes
{
    private static readonly string[] Spellings = ["*", "/", "+", "-", "=", "<>", "<", "<=", ">", ">=", "&", "|"];

    public static string Spelling(this Infix op) => Spellings[(int)op];

    public static bool IsComparison(this Infix op) => op is >= Infix.Equal and <= Infix.GreaterOrEqual;

    /// <summary>The higher it is, the tighter the operator binds.</summary>
    public static int Precedence(this Infix op) => op switch
    {
        Infix.Times or Infix.Divide => 5,
        Infix.Plus or Infix.Minus => 4,
        Infix.And => 2,
        Infix.Or => 1,
        _ => 3,
    };
}
