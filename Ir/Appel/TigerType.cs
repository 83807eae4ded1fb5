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

    public virtual bool CanBeNil => false;

    /// <summary>The type that this one extends, and whose place it can take.</summary>
    protected virtual TigerType? Supertype => null;

    /// <summary>Whether a value of this type may stand where the other is wanted.</summary>
    public bool Fits(TigerType wanted) =>
        IsSubtypeOf(wanted) || (this == Nil && wanted.CanBeNil) || this == Unknown || wanted == Unknown;

    private bool IsSubtypeOf(TigerType other) => this == other || Supertype?.IsSubtypeOf(other) == true;
}

/// <summary>It is made before its element type is known, so that types can be recursive.</summary>
internal sealed class ArrayType(Name name) : TigerType(name.Text, Kind.Reference, name.Span)
{
    public TigerType Element { get; set; } = Unknown;
}

/// <summary>It is made before its fields are known, so that types can be recursive.</summary>
internal sealed class RecordType(Name name) : TigerType(name.Text, Kind.Reference, name.Span)
{
    /// <summary>Its own, without those of its prefix.</summary>
    public OrderedDictionary<string, RecordField> Fields { get; } = [];

    /// <summary>For a lowered class, the record type whose fields come first. No source can declare one.</summary>
    public RecordType? Prefix { get; set; }

    public override bool CanBeNil => true;

    protected override TigerType? Supertype => Prefix;

    private int PrefixLength => Prefix is null ? 0 : Prefix.PrefixLength + Prefix.Fields.Count;

    public IEnumerable<RecordField> AllFields() => (Prefix?.AllFields() ?? []).Concat(Fields.Values);

    public RecordField? FindField(string name) => OwnerOf(name)?.Fields[name];

    /// <summary>The type that declares a field: this one, or one of its prefixes.</summary>
    public RecordType? OwnerOf(string field) => Fields.ContainsKey(field) ? this : Prefix?.OwnerOf(field);

    public int PositionOf(string field)
    {
        var owner = OwnerOf(field)!;
        return owner.PrefixLength + owner.Fields.IndexOf(field);
    }
}

/// <summary>A field of a record, or an attribute of a class.</summary>
/// <param name="Span">Where it is declared.</param>
internal sealed record RecordField(string Name, TigerType Type, Span Span);
