namespace Tiger.Ir.Course;

/// <summary>What is left of a type when its name is forgotten.</summary>
internal enum Basis
{
    /// <summary>Not worked out yet, or in error. It fits everything, so that one fault gets one message.</summary>
    Unknown,
    Void,
    Int,
    Real,
    String,
    Boolean,
    Nil,
    Array,
    Record,
}

/// <summary>A type of the course dialects. Types are equivalent by name, so they are compared by identity.</summary>
internal abstract record CourseType(string Name, Basis Basis)
{
    /// <summary>The name in its declaration, if it has one.</summary>
    public Span Span { get; init; } = Span.None;

    public bool IsNumber => Basis is Basis.Int or Basis.Real;

    public bool IsAggregate => Basis is Basis.Array or Basis.Record;

    public bool IsUnknown => Basis == Basis.Unknown;

    public Kind Kind => Basis switch
    {
        Basis.Unknown or Basis.Void => Kind.None,
        Basis.Int or Basis.Boolean => Kind.Int,
        Basis.Real => Kind.Real,
        Basis.String or Basis.Nil or Basis.Array or Basis.Record => Kind.Reference,
    };

    /// <summary>The type of an array's innermost elements; any other type is its own.</summary>
    public CourseType Innermost => this is ArrayType array ? array.Element.Innermost : this;

    public virtual bool Equals(CourseType? other) => ReferenceEquals(this, other);

    public override int GetHashCode() => Span.Start;
}

internal sealed record ScalarType(string Name, Basis Basis) : CourseType(Name, Basis)
{
    public static ScalarType Unknown { get; } = new("?", Basis.Unknown);

    public static ScalarType Void { get; } = new("void", Basis.Void);

    public static ScalarType Int { get; } = new("int", Basis.Int);

    public static ScalarType Float { get; } = new("float", Basis.Real);

    public static ScalarType FixedPoint { get; } = new("fixedpt", Basis.Real);

    public static ScalarType String { get; } = new("string", Basis.String);

    public static ScalarType Boolean { get; } = new("boolean", Basis.Boolean);

    public static ScalarType Nil { get; } = new("nil", Basis.Nil);
}

/// <param name="Lengths">One for each dimension.</param>
internal sealed record ArrayType(string Name, ImmutableArray<int> Lengths, CourseType Element)
    : CourseType(Name, Basis.Array)
{
    /// <summary>The elements in all its dimensions, or the greatest int if there are more.</summary>
    public int Count { get; } = (int)Lengths.Aggregate(1L, (count, length) => Math.Min(count * length, int.MaxValue));

    public bool Equals(ArrayType? other) => ReferenceEquals(this, other);

    public override int GetHashCode() => Span.Start;
}

/// <param name="Fields">In the order of their declaration.</param>
internal sealed record RecordType(string Name, ImmutableArray<Symbol> Fields) : CourseType(Name, Basis.Record)
{
    private readonly Dictionary<string, int> positions = Fields
        .Index().DistinctBy(field => field.Item.Name).ToDictionary(field => field.Item.Name, field => field.Index);

    /// <summary>The place of a field among <see cref="Fields"/>, or -1.</summary>
    public int PositionOf(string field) => positions.GetValueOrDefault(field, -1);

    public bool Equals(RecordType? other) => ReferenceEquals(this, other);

    public override int GetHashCode() => Span.Start;
}
