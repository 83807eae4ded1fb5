namespace Tiger.Ir;

/// <summary>A run-time error.</summary>
public enum Fault : byte
{
    Index,
    NilRecord,
    NilArray,
    Division,
    NegativeSize,
    HugeSize,
    Chr,
    Substring,
    NegativeExponent,
    FillCount,
    NilReceiver,
    MissingPrimitive,

    /// <summary>As <see cref="Chr"/>, in the words of a library that prescribes them.</summary>
    CharacterRange,

    /// <summary>As <see cref="Substring"/>, in the words of a library that prescribes them.</summary>
    SubstringBounds,
}

/// <summary>What a check demands of its value and its limit.</summary>
public enum Demand : byte
{
    /// <summary>The value is below the limit, both taken as unsigned.</summary>
    Below,
    Differs,

    /// <summary>The value is not negative. The limit serves only the message.</summary>
    NotNegative,
}

internal static class Faults
{
    public const int ExitStatus = 120;

    /// <summary>The message: <c>{0}</c> is the value, <c>{1}</c> the limit and <c>{s}</c> the limit's plural.</summary>
    public static string Template(this Fault fault) => fault switch
    {
        Fault.Index => "index {0} is outside an array of {1} element{s}",
        Fault.NilRecord => "nil has no fields",
        Fault.NilArray => "nil has no elements",
        Fault.Division => "division by zero",
        Fault.NegativeSize => "an array cannot have {0} elements",
        Fault.HugeSize => "an array of {0} elements does not fit in memory",
        Fault.Chr => "chr({0}) is outside 0 to 255",
        Fault.Substring => "the substring does not lie within its string",
        Fault.NegativeExponent => "an integer cannot be raised to the negative power {0}",
        Fault.FillCount => "the array does not have {0} elements to fill",
        Fault.NilReceiver => "nil has no methods",
        Fault.MissingPrimitive => "this primitive is not in the library",
        Fault.CharacterRange => "chr: character out of range",
        Fault.SubstringBounds => "substring: arguments out of bounds",
    };

    /// <summary>What the fault's check demands, until the optimiser finds a cheaper way to ask.</summary>
    public static Demand UsualDemand(this Fault fault) => fault switch
    {
        Fault.Index or Fault.HugeSize or Fault.Chr or Fault.FillCount or Fault.CharacterRange => Demand.Below,
        Fault.NilRecord or Fault.NilArray or Fault.Division or Fault.Substring
            or Fault.NilReceiver or Fault.MissingPrimitive or Fault.SubstringBounds => Demand.Differs,
        Fault.NegativeSize or Fault.NegativeExponent => Demand.NotNegative,
    };

    public static bool IsMetBy(this Demand demand, int value, int limit) => demand switch
    {
        Demand.Below => (uint)value < (uint)limit,
        Demand.Differs => value != limit,
        Demand.NotNegative => value >= 0,
    };

    public static string Describe(this Demand demand, string value, string limit) => demand switch
    {
        Demand.Below => $"{value} <u {limit}",
        Demand.Differs => $"{value} <> {limit}",
        Demand.NotNegative => $"{value} >= 0",
    };
}
