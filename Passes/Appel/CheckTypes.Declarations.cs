using Tiger.Ir.Appel;

namespace Tiger.Passes.Appel;

/// <summary>What a function takes and gives.</summary>
internal sealed record Signature(ImmutableArray<Expectation> Parameters, TigerType Result);

internal sealed partial class TypeChecker
{
    private readonly Dictionary<Symbol, Signature> signatures = [];

    /// <summary>The type that each symbol names or has.</summary>
    private readonly Dictionary<Symbol, TigerType> types = new()
    {
        [Symbol.Object] = ClassType.Object,
        [Symbol.Int] = TigerType.Int,
        [Symbol.String] = TigerType.String,
        [Symbol.Real] = TigerType.Real,
    };

    private static TigerType TypeOf(Kind kind) => kind switch
    {
        Kind.None => TigerType.Void,
        Kind.Reference => TigerType.String,
        Kind.Real => TigerType.Real,
        _ => TigerType.Int,
    };

    private TigerType TypeOf(Name name) => name.Symbol is null ? TigerType.Unknown : types[name.Symbol];

    private Signature SignatureOf(Symbol function)
    {
        if (function.Routine is { } routine && !signatures.ContainsKey(function))
        {
            var parameters = routine.Parameters()
                .Select((kind, index) => Expectation.Argument(function, index, TypeOf(kind)));
            signatures[function] = new([.. parameters], TypeOf(routine.Result()));
        }
        return signatures[function];
    }

    private Name Define(Name name, TigerType type)
    {
        types[name.Symbol!] = type;
        return name with { Type = type };
    }

    private Dec CheckDeclaration(Dec declaration) => declaration switch
    {
        VarDec d => CheckVariable(d),
        FunctionBatch d => d with { Functions = d.Functions.Map(DefineFunction).Map(CheckBody) },
        _ => DefineTypes((TypeBatch)declaration),
    };

    private VarDec CheckVariable(VarDec variable)
    {
        if (variable.TypeName is { } written)
        {
            var expected = Expectation.Initial(variable.Name, written, TypeOf(written));
            var initial = Check(variable.Value, expected);
            return variable with { Value = initial, Name = Define(variable.Name, expected.Type) };
        }
        var value = Check(variable.Value);
        var type = value.Type != TigerType.Nil ? value.Type! : Fail(() => TypeErrors.BareNil(variable));
        return variable with { Value = value, Name = Define(variable.Name, type) };
    }

    private FunctionDec DefineFunction(FunctionDec function)
    {
        var result = function.Result is null ? TigerType.Void : TypeOf(function.Result);
        var parameters = function.Parameters.Map(each => each with { Name = Define(each.Name, TypeOf(each.TypeName)) });
        signatures[function.Name.Symbol!] =
            new(parameters.Map(each => Expectation.Argument(function.Name, each)), result);
        return function with { Name = function.Name with { Type = result }, Parameters = parameters };
    }

    private FunctionDec CheckBody(FunctionDec function)
    {
        if (function.Body is PrimitiveExp primitive)
            return function with { Body = CheckPrimitive(primitive, function.Name) };
        var body = Check(function.Body, Expectation.Result(function));

        // The result type may have been forgotten, and then the calls that use the result are not at fault.
        if (function.Result is null && body.Type != TigerType.Void)
            signatures[function.Name.Symbol!] = SignatureOf(function.Name.Symbol!) with { Result = TigerType.Unknown };
        return function with { Body = body };
    }

    /// <summary>A primitive is the library's function of its name only if it has the same types too.</summary>
    private PrimitiveExp CheckPrimitive(PrimitiveExp body, Name name)
    {
        var isSupplied = body.Library is { } library && TypesOf(library).SequenceEqual(TypesOf(name.Symbol!));
        return body with { Library = isSupplied ? body.Library : null, Type = name.Type };

        IEnumerable<TigerType> TypesOf(Symbol function) =>
            SignatureOf(function).Parameters.Select(each => each.Type).Append(SignatureOf(function).Result);
    }

    /// <summary>First each name gets its type; only then do the types get their parts, which may recur.</summary>
    private TypeBatch DefineTypes(TypeBatch batch)
    {
        foreach (var type in batch.Types.Where(each => each is not AliasDec))
            Define(type.Name, NewType(type));

        var aliases = batch.Types.OfType<AliasDec>().ToDictionary(alias => alias.Name.Symbol!);
        foreach (var alias in batch.Types.OfType<AliasDec>())
            DefineAlias(alias, aliases);

        foreach (var array in batch.Types.OfType<ArrayDec>())
            ((ArrayType)TypeOf(array.Name)).Element = TypeOf(array.Element);
        foreach (var record in batch.Types.OfType<RecordDec>())
            DefineFields((RecordType)TypeOf(record.Name), record);
        DefineParents([.. batch.Types.OfType<ClassDec>()]);
        return batch with { Types = batch.Types.Map(type => type is ClassDec owner ? CheckMembers(owner) : type) };
    }

    private TigerType NewType(TypeDec declaration) => declaration switch
    {
        ArrayDec => new ArrayType(declaration.Name),
        ClassDec d => NewClass(d),
        _ => new RecordType(declaration.Name),
    };

    /// <summary>Follows a chain of aliases to its end, and defines all of them.</summary>
    private void DefineAlias(AliasDec first, Dictionary<Symbol, AliasDec> undefined)
    {
        List<AliasDec> chain = [];
        var name = first.Name;
        for (; name.Symbol is not null && undefined.Remove(name.Symbol, out var alias); name = alias.Target)
            chain.Add(alias);

        var isCycle = name.Symbol is not null && !types.ContainsKey(name.Symbol);
        var type = isCycle
            ? Fail(() => TypeErrors.AliasCycle([.. chain.SkipWhile(each => each.Name.Symbol != name.Symbol)]))
            : TypeOf(name);
        foreach (var alias in chain)
            Define(alias.Name, type);
    }

    private void DefineFields(RecordType record, RecordDec declaration)
    {
        foreach (var (name, typeName, span) in declaration.Fields)
        {
            if (!record.Fields.TryAdd(name.Text, new(name.Text, TypeOf(typeName), span)))
                Define(declaration.Name, Fail(() => RecordErrors.DeclaredTwice(name, record.Fields[name.Text])));
        }
    }
}
