using Tiger.Ir.Appel;
using Tiger.Passes.Appel;

namespace Tiger.Passes.Epita;

// The functions that a class becomes: one for each method and each initialiser, and a constructor.
internal sealed partial class ObjectLowering
{
    private readonly List<FunctionDec> functions = [];

    /// <summary>The function of each method and each initialiser. A call may come before it is made.</summary>
    private readonly Dictionary<Symbol, Name> memberFunctions = [];

    private readonly Dictionary<ClassType, Name> constructors = [];

    /// <summary>Such an initial value is copied into each constructor, and needs no function.</summary>
    private static bool IsLiteral(Exp value) => value is IntExp or StringExp or NilExp;

    private Name FunctionOf(Method method) =>
        FunctionOf(method.Symbol, $"{method.Owner.Name}.{method.Symbol.Name}", method.Result);

    private Name InitialiserOf(ClassDec owner, VarDec attribute) => FunctionOf(
        attribute.Name.Symbol!, $"{owner.Name.Text}.{attribute.Name.Text}.initial", attribute.Name.Type!);

    private Name FunctionOf(Symbol member, string name, TigerType result)
    {
        if (!memberFunctions.ContainsKey(member))
            memberFunctions[member] = new TreeBuilder(member.Span).NewName(name, Role.Function, result);
        return memberFunctions[member];
    }

    private RecordDec LowerClass(ClassDec declaration)
    {
        var type = (ClassType)declaration.Name.Type!;
        foreach (var attribute in declaration.Members.OfType<VarDec>().Where(each => !IsLiteral(each.Value)))
            functions.Add(LowerInitialiser(declaration, attribute));
        foreach (var method in declaration.Members.OfType<FunctionBatch>().SelectMany(batch => batch.Functions))
            functions.Add(LowerMethod(declaration, method, type.Methods[method.Name.Text]));

        var code = new TreeBuilder(declaration.Span);
        var fields = ((RecordType)layout.Lower(type)).Fields.Values
            .Select(field => new FieldDec(new(field.Name, field.Span), code.NameOf(field.Type), field.Span));
        return new(declaration.Name, [.. fields], declaration.Span) { Prefix = code.NameOf(type.Parent!) };
    }

    /// <summary>There is no object yet, so it is given the parameters of its class.</summary>
    private FunctionDec LowerInitialiser(ClassDec owner, VarDec attribute)
    {
        var code = new TreeBuilder(attribute.Span);
        var parameters = code.ParametersLike(owner.Parameters.Select(each => each.Name));
        var body = LowerMember(owner, attribute.Value, (at, index) => at.Read(parameters[index]));
        return code.Function(InitialiserOf(owner, attribute), parameters, body);
    }

    /// <summary>It finds the parameters of its class in the object.</summary>
    private FunctionDec LowerMethod(ClassDec owner, FunctionDec method, Method version)
    {
        var self = method.Self!;
        var body = LowerMember(owner, method.Body, (at, index) =>
            at.Field(at.Read(self), ObjectLayout.FieldOf(owner, index), owner.Parameters[index].Name.Type!));
        var parameters = method.Parameters.Insert(0, new TreeBuilder(self.Span).Parameter(self));
        return new(FunctionOf(version), parameters, method.Result, body, method.Span);
    }

    /// <param name="readParameter">Makes the code that reads the class's parameter at an index.</param>
    private Exp LowerMember(ClassDec owner, Exp body, Func<TreeBuilder, int, Exp> readParameter)
    {
        captures = owner.Parameters.Index().ToDictionary(
            each => each.Item.Name.Symbol!, each => (Func<TreeBuilder, Exp>)(at => readParameter(at, each.Index)));
        var lowered = Lower(body);
        captures = [];
        return lowered;
    }

    private Name ConstructorOf(ClassType type)
    {
        if (constructors.TryGetValue(type, out var known))
            return known;
        var constructor = MakeConstructor(type);
        constructors[type] = constructor.Name;
        functions.Add(constructor);
        return constructor.Name;
    }

    /// <summary>The initialisers run in the order of the fields: the root class's first.</summary>
    private FunctionDec MakeConstructor(ClassType type)
    {
        var code = new TreeBuilder(type == ClassType.Object ? program.Span : type.Span);
        List<Name> parameters = [];
        List<(string, Exp)> fields = [(ObjectLayout.ClassField, code.Int(hierarchy.NumberOf(type)))];
        foreach (var owner in type.SelfAndAncestors().Reverse().Skip(1).Select(each => classes[each]))
        {
            var own = code.ParametersLike(owner.Parameters.Select(each => each.Name));
            parameters.AddRange(own);
            fields.AddRange(own.Select((each, index) => (ObjectLayout.FieldOf(owner, index), code.Read(each))));
            foreach (var attribute in owner.Members.OfType<VarDec>())
            {
                var value = IsLiteral(attribute.Value)
                    ? attribute.Value
                    : code.Call(InitialiserOf(owner, attribute), own.Map(code.Read));
                fields.Add((attribute.Name.Text, AsWord(value)));
            }
        }
        var name = code.NewName($"{type.Name}.new", Role.Function, type);
        return code.Function(name, [.. parameters], code.Record(type, fields));
    }
}
