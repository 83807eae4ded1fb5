using Tiger.Ir.Course;

namespace Tiger.Passes.Course;

/// <summary>Makes types from the way that they are written. A type may name a later one, but not itself.</summary>
internal sealed class TypeDefinitions(SymbolTable symbols, CourseRules rules, DiagnosticBag diagnostics)
{
    private readonly Dictionary<Symbol, TypeSyntax> pending = [];
    private readonly HashSet<Symbol> underway = [];

    // Arrays that are written in place fit each other when they look alike, so each look is one type.
    private readonly Dictionary<(int Length, CourseType Element), ArrayType> inPlace = [];

    /// <summary>Gives the declarations of one scope their types.</summary>
    public void Define(List<TypeDeclaration> declarations)
    {
        foreach (var declaration in declarations)
            pending[declaration.Name.Symbol!] = declaration.Definition;
        foreach (var declaration in declarations)
            Define(declaration.Name.Symbol!);
    }

    /// <summary>The type of a variable, a parameter or a result; where types are structural, any type.</summary>
    public CourseType Meaning(TypeSyntax written)
    {
        if (written is NamedTypeSyntax named)
            return Meaning(named.Name);
        var syntax = (ArrayTypeSyntax)written;
        var type = Array($"array [{syntax.Lengths[0].Value}] of {syntax.Element.Text}", syntax);
        if (type is not ArrayType array)
            return type;
        inPlace.TryAdd((array.Count, array.Element), array);
        return inPlace[(array.Count, array.Element)];
    }

    private void Define(Symbol symbol)
    {
        if (!pending.Remove(symbol, out var written))
            return;
        underway.Add(symbol);
        var type = written switch
        {
            ArrayTypeSyntax array => Array(symbol.Name, array),
            RecordTypeSyntax record => Record(symbol.Name, record),
            _ => Meaning(written),
        };
        var isNew = written is not NamedTypeSyntax || !rules.RenamingKeepsType;
        symbol.Type = isNew && !type.IsUnknown ? type with { Name = symbol.Name, Span = symbol.Span } : type;
        underway.Remove(symbol);
    }

    private CourseType Meaning(Name name)
    {
        if (symbols.Resolve(name, SymbolKind.Type).Symbol is not { } symbol)
            return ScalarType.Unknown;
        if (underway.Contains(symbol))
            diagnostics.Add(NameErrors.Circular(name, symbol));
        Define(symbol);
        return symbol.Type;
    }

    private CourseType Array(string name, ArrayTypeSyntax array)
    {
        var element = rules.HasArraysOfArrays ? Meaning(array.Element) : Scalar(array.Element, "an array's element");
        var empty = array.Lengths.FirstOrDefault(length => length.Value == Integer.Zero);
        if (empty is not null)
            diagnostics.Add(NameErrors.EmptyArray(empty.Span));
        return element.IsUnknown || empty is not null
            ? ScalarType.Unknown
            : new ArrayType(name, [.. array.Lengths.Select(length => ((Integer)length.Value).Value)], element);
    }

    private RecordType Record(string name, RecordTypeSyntax record)
    {
        var type = new RecordType(name, [.. record.Fields.Select(Field)]);
        foreach (var field in type.Fields)
        {
            if (type.Fields[type.PositionOf(field.Name)] is var first && first != field)
                diagnostics.Add(NameErrors.FieldTwice(field, first));
        }
        return type;
    }

    private Symbol Field(TypedName field) =>
        Symbol.Variable(field.Name.Text, Scalar(((NamedTypeSyntax)field.Type).Name, "a field"), field.Name.Span);

    private CourseType Scalar(Name name, string part)
    {
        var type = Meaning(name);
        if (!type.IsAggregate)
            return type;
        diagnostics.Add(NameErrors.NotScalar(name.Span, part, type));
        return ScalarType.Unknown;
    }
}
