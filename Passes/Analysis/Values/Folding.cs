using Tiger.Ir.Cfg;

namespace Tiger.Passes;

/// <summary>Constant folding: does at compile time what an instruction would do to its two constant operands.</summary>
internal static class Folding
{
    /// <summary>The result of an assignment, if it can be known. With one operand, pass it twice.</summary>
    public static Constant? Result(Assignment quad, Constant left, Constant right) => (quad, left, right) switch
    {
        (Move, _, _) => left,
        (Binary i, Integer a, Integer b) => new Integer(i.Operator.Apply(a.Value, b.Value)),
        (Binary i, Real a, Real b) => new Real(i.Operator.Apply(a.Bits, b.Bits)),
        (Compare i, _, _) when Holds(i.Relation, left, right) is { } holds => holds ? Integer.One : Integer.Zero,
        (Unary { Conversion: Conversion.ToReal }, Integer a, _) => Real.Of(a.Value),
        (Unary { Conversion: Conversion.ToCharacter }, Integer a, _) => new Text(((char)(byte)a.Value).ToString()),
        (Load { Place.Region: LengthRegion }, Text text, _) => new Integer(text.Bytes.Length),
        (Load { Place: var place }, Text text, Integer index) when place.Region == StringRegion.Byte =>
            new Integer(text.Bytes.ElementAtOrDefault(index.Value + place.Displacement)),
        _ => null,
    };

    /// <summary>Where a branch goes, if that can be known.</summary>
    public static int? Target(Branch branch, Constant left, Constant right) =>
        Holds(branch.Relation, left, right) is { } holds ? (holds ? branch.Then : branch.Else) : null;

    public static bool Passes(Check check, Constant value, Constant limit) => (value, limit) is (Integer a, Integer b)
        ? check.Demand.IsMetBy(a.Value, b.Value)
        : check.Demand == Demand.Differs && value != limit;

    private static bool? Holds(Relation relation, Constant left, Constant right) => (relation, left, right) switch
    {
        (_, Integer a, Integer b) => relation.Holds(a.Value, b.Value),
        (_, Real a, Real b) => relation.Holds(a.Bits, b.Bits, Kind.Real),
        (Relation.Equal, _, _) => left == right,
        (Relation.NotEqual, _, _) => left != right,
        _ => null,
    };
}
