using Tiger.Ir.Appel;

namespace Tiger.Passes.Epita;

/// <summary>The record type that stands for each class, and for each type that is built from classes.</summary>
/// <remarks>
/// <code>
/// Object:            | class |
/// A:                 | class | A's captured variables | A's attributes |
/// B extends A:       | class | A's captured variables | A's attributes | B's captured variables | B's attributes |
/// </code>
/// This is prefixing: an inherited attribute has the same offset, and is the same region, in every subclass.
/// </remarks>
/// <param name="classes">The declaration of every class but <c>Object</c>.</param>
internal sealed class ObjectLayout(IReadOnlyDictionary<ClassType, ClassDec> classes)
{
    /// <summary>The field of the class number. It is a keyword, so no attribute has its name.</summary>
    public const string ClassField = "class";

    private readonly Dictionary<TigerType, TigerType> lowered = [];

    /// <summary>The types whose counterparts have no parts yet. Chains of types can be long, or cyclic.</summary>
    private readonly Queue<TigerType> unfinished = [];

    /// <summary>The field for a parameter of a class. No attribute, and no other parameter, has its name.</summary>
    public static string FieldOf(ClassDec owner, int parameter)
    {
        var depth = ((ClassType)owner.Name.Type!).SelfAndAncestors().Count();
        return $"{owner.Parameters[parameter].Name.Text}@{depth}.{parameter}";
    }

    /// <summary>An attribute that has no value still has its word, which holds 0.</summary>
    public static TigerType Stored(TigerType attribute) => attribute == TigerType.Void ? TigerType.Int : attribute;

    public TigerType Lower(TigerType type)
    {
        var result = Counterpart(type);
        while (unfinished.TryDequeue(out var next))
            Finish(next, lowered[next]);
        return result;
    }

    private TigerType Counterpart(TigerType type)
    {
        if (type is not (ClassType or RecordType or ArrayType))
            return type;
        if (!lowered.TryGetValue(type, out var counterpart))
        {
            var name = new Name(type.Name, type.Span);
            counterpart = type is ArrayType ? new ArrayType(name) : new RecordType(name);
            lowered[type] = counterpart;
            unfinished.Enqueue(type);
        }
        return counterpart;
    }

    private void Finish(TigerType type, TigerType counterpart)
    {
        if (type is ArrayType array)
        {
            ((ArrayType)counterpart).Element = Counterpart(array.Element);
            return;
        }
        var record = (RecordType)counterpart;
        if (type is ClassType { Parent: { } parent })
            record.Prefix = (RecordType)Counterpart(parent);
        foreach (var field in type is ClassType owner ? OwnFields(owner) : ((RecordType)type).Fields.Values)
            record.Fields[field.Name] = field with { Type = Counterpart(Stored(field.Type)) };
    }

    private IEnumerable<RecordField> OwnFields(ClassType type)
    {
        if (type == ClassType.Object)
            return [new(ClassField, TigerType.Int, Span.None)];
        var declaration = classes[type];
        return declaration.Parameters
            .Select((each, index) => new RecordField(FieldOf(declaration, index), each.Name.Type!, each.Span))
            .Concat(type.Attributes.Values);
    }
}
