namespace Tiger.Ir.Course;

/// <summary>A binary operator of the course dialects.</summary>
internal enum Infix
{
    Power,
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
    public static bool IsArithmetic(this Infix infix) => infix <= Infix.Minus;

    public static bool IsComparison(this Infix infix) => infix is >= Infix.Equal and <= Infix.GreaterOrEqual;

    public static bool IsLogical(this Infix infix) => infix >= Infix.And;

    /// <summary>The relation that a comparison tests. Both enumerations list the six in one order.</summary>
    public static Relation Relation(this Infix infix) => (Relation)(infix - Infix.Equal);

    public static string Symbol(this Infix infix, CourseRules rules) => infix switch
    {
        Infix.Power => "**",
        Infix.Times => "*",
        Infix.Divide => "/",
        Infix.Plus => "+",
        Infix.Minus => "-",
        Infix.Equal when rules.Has("==") => "==",
        Infix.NotEqual when rules.Has("!=") => "!=",
        Infix.And => "&",
        Infix.Or => "|",
        _ => infix.Relation().Symbol(),
    };
}
