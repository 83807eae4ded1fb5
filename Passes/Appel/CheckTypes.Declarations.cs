using OneOf;
using Tiger.Ir.Appel;

namespace Tiger.Passes.Appel;

/// <summary>What a function takes and gives.</summary>
internal sealed record Signature(ImmutableArray<Want> Parameters, TigerType Result);

internal sealed partial class TypeChecker
{
    // What is known of each symbol: the type that it names or has, or a function's signature.
    private readonly Dictionary<Symbol, OneOf<TigerType, Signature>> environment = new()
    {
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

    private TigerType TypeOf(Name name) => name.Symbol is null ? TigerType.Unknown : environment[name.Symbol].AsT0;

    private Signature? SignatureOf(Name function)
    {
        if (function.Symbol is { Routine: { } routine } symbol && !environment.ContainsKey(symbol))
        {
            var parameters = routine.Parameters().Select((kind, index) => Want.Argument(symbol, index, TypeOf(kind)));
            environment[symbol] = new Signature([.. parameters], TypeOf(routine.Result()));
        }
        return function.Symbol is null ? null : environment[function.Symbol].AsT1;
    }

    private Name Define(Name name, TigerType type)
    {
        environment[name.Symbol!] = type;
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
            var want = Want.Initial(variable.Name, written, TypeOf(written));
            return variable with { Value = Check(variable.Value, want), Name = Define(variable.Name, want.Type) };
        }
        var value = Check(variable.Value);
        var type = value.Type != TigerType.Nil ? value.Type! : Fail(() => TypeErrors.BareNil(variable));
        return variable with { Value = value, Name = Define(variable.Name, type) };
    }

    private FunctionDec DefineFunction(FunctionDec function)
    {
        var result = function.Result is null ? TigerType.Void : TypeOf(function.Result);
        var parameters = function.Parameters.Map(each => each with { Name = Define(each.Name, TypeOf(each.TypeName)) });
        environment[function.Name.Symbol!] =
            new Signature(parameters.Map(each => Want.Argument(function.Name, each)), result);
        return function with { Name = function.Name with { Type = result }, Parameters = parameters };
    }

    private FunctionDec CheckBody(FunctionDec function)
    {
        var body = Check(function.Body, Want.Result(function));

        // The result type may have been forgotten, and then the calls that use the result are not at fault.
        if (function.Result is null && body.Type != TigerType.Void)
            environment[function.Name.Symbol!] = SignatureOf(function.Name)! with { Result = TigerType.Unknown };
        return function with { Body = body };
    }

    /// <summary>First each name gets its type; only then do the types get their parts, which may recur.</summary>
    private TypeBatch DefineTypes(TypeBatch batch)
    {
        foreach (var type in batch.Types.Where(each => each is not AliasDec))
            Define(type.Name, type is ArrayDec ? new ArrayType(type.Name) : new RecordType(type.Name));

        var aliases = batch.Types.OfType<AliasDec>().ToDictionary(alias => alias.Name.Symbol!);
        foreach (var alias in batch.Types.OfType<AliasDec>())
            DefineAlias(alias, aliases);

        foreach (var array in batch.Types.OfType<ArrayDec>())
            ((ArrayType)TypeOf(array.Name)).Element = TypeOf(array.Element);
        foreach (var record in batch.Types.OfType<RecordDec>())
            DefineFields((RecordType)TypeOf(record.Name), record);
        return batch;
    }

    /// <summary>Follows a chain of aliases to its end, and defines all of them.</summary>
    private void DefineAlias(AliasDec first, Dictionary<Symbol, AliasDec> undefined)
    {
        List<AliasDec> chain = [];
        var name = first.Name;
        for (; name.Symbol is not null && undefined.Remove(name.Symbol, out var alias); name = alias.Target)
            chain.Add(alias);

        var isCycle = name.Symbol is not null && !environment.ContainsKey(name.Symbol);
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
