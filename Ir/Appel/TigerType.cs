namespace Tiger.Ir.Appel;

/// <summary>A type, compared by identity. An alias is no type of its own, only another name for one.</summary>
/// <param name="span">Where it is declared; nowhere, for what is built in.</param>
internal class TigerType(string name, Kind kind, Span span)
{
    public static TigerType Int { get; } = new("int", Kind.Int, Span.None);

    public static TigerType String { get; } = new("string", Kind.Reference, Span.None);

    /// <summary>Only the run-time library has it, to pass the other dialects' reals along.</summary>
    public static TigerType Real { get; } = new("real", Kind.Real, Span.None);

    /// <summary>The type of <c>nil</c>, which fits any record type.</summary>
    public static TigerType Nil { get; } = new("nil", Kind.Reference, Span.None);

    /// <summary>The type of an expression that has no value.</summary>
    public static TigerType Void { get; } = new("void", Kind.None, Span.None);

    /// <summary>The type of what is already in error. It fits everything, so that no other error follows.</summary>
    public static TigerType Unknown { get; } = new("unknown", Kind.None, Span.None);

    public string Name => name;

    public Kind Kind => kind;

    public Span Span => span;

    /// <summary>Whether a value of this type may stand where the other is wanted.</summary>
    public bool Fits(TigerType wanted) =>
        this == wanted || (this == Nil && wanted is RecordType) || this == Unknown || wanted == Unknown;
}

/// <summary>It is made before its element type is known, so that types can be recursive.</summary>
internal sealed class ArrayType(Name name) : TigerType(name.Text, Kind.Reference, name.Span)
{
    public TigerType Element { get; set; } = Unknown;
}

/// <summary>It is made before its fields are known, so that types can be recursive.</summary>
internal sealed class RecordType(Name name) : TigerType(name.Text, Kind.Reference, name.Span)
{
    public OrderedDictionary<string, RecordField> Fields { get; } = [];
}

/// <param name="Span">Where it is declared.</param>
internal sealed record RecordField(string Name, TigerType Type, Span Span);
