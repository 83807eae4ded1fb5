namespace Tiger.Ir.Appel;

/// <summary>It is made before its parent and its members are known, so that classes can be recursive.</summary>
internal sealed class ClassType(Symbol symbol) : TigerType(symbol.Name, Kind.Reference, symbol.Span)
{
    /// <summary>The root of all classes. It has no members.</summary>
    public static ClassType Object { get; } = new(Symbol.Object);

    public Symbol Symbol => symbol;

    /// <summary>Null only for <see cref="Object"/>.</summary>
    public ClassType? Parent { get; set; } = Object;

    /// <summary>Its own, without those that it inherits.</summary>
    public OrderedDictionary<string, RecordField> Attributes { get; } = [];

    /// <summary>Its own, without those that it inherits.</summary>
    public OrderedDictionary<string, Method> Methods { get; } = [];

    public override bool CanBeNil => true;

    protected override TigerType? Supertype => Parent;

    /// <summary>This class, its parent, and so on up to <see cref="Object"/>.</summary>
    public IEnumerable<ClassType> SelfAndAncestors()
    {
        for (var type = this; type is not null; type = type.Parent)
            yield return type;
    }

    public RecordField? FindAttribute(string name) =>
        Attributes.GetValueOrDefault(name) ?? Parent?.FindAttribute(name);

    public Method? FindMethod(string name) => Methods.GetValueOrDefault(name) ?? Parent?.FindMethod(name);

    public ClassType NearestCommonAncestor(ClassType other) =>
        SelfAndAncestors().Intersect(other.SelfAndAncestors()).First();
}

/// <summary>One version of a method: the one that <paramref name="Owner"/> declares.</summary>
internal sealed record Method(Symbol Symbol, ClassType Owner, ImmutableArray<TigerType> Parameters, TigerType Result);
