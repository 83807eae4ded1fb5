using Tiger.Ir.Appel;

namespace Tiger.Passes.Appel;

// The type rules of classes and objects. A member is known from where the text declares it, and no earlier.
internal sealed partial class TypeChecker
{
    private readonly Dictionary<ClassType, ClassDec> classes = [];

    /// <summary>The classes whose parent is in error, and which may therefore lack any member.</summary>
    private readonly HashSet<ClassType> orphans = [];

    private ClassType NewClass(ClassDec declaration)
    {
        var type = new ClassType(declaration.Name.Symbol!);
        classes[type] = declaration;
        return type;
    }

    private ClassType ClassOf(ClassDec declaration) => (ClassType)TypeOf(declaration.Name);

    private void DefineParents(IReadOnlyList<ClassDec> batch)
    {
        foreach (var declaration in batch.Where(each => each.Parent is not null))
            DefineParent(ClassOf(declaration), declaration.Parent!);

        // A parent may be declared after its child, so only now is it known how long each line of ancestors is.
        foreach (var declaration in batch)
        {
            var type = ClassOf(declaration);
            if (type.SelfAndAncestors().Skip(Limits.Ancestors + 1).Any())
                Orphan(type, () => ClassErrors.TooManyAncestors(declaration.Name));
        }
    }

    private void DefineParent(ClassType type, Name name)
    {
        var named = TypeOf(name);
        if (named == TigerType.Unknown)
            orphans.Add(type);
        else if (named is not ClassType parent)
            Orphan(type, () => ClassErrors.NotClass(name, "only a class can be extended"));
        else if (parent.SelfAndAncestors().Take(Limits.Ancestors + 1).Contains(type))
            Orphan(type, () => ClassErrors.Cycle(type, parent, name));
        else
            type.Parent = parent;
    }

    private void Orphan(ClassType type, Func<Diagnostic> error)
    {
        Fail(error);
        type.Parent = ClassType.Object;
        orphans.Add(type);
    }

    private ClassDec CheckMembers(ClassDec declaration)
    {
        var type = ClassOf(declaration);
        var members = declaration.Members.Map(Dec (member) =>
            member is VarDec attribute ? CheckAttribute(type, attribute) : CheckMethods(type, (FunctionBatch)member));
        return declaration with { Name = declaration.Name with { Type = type }, Members = members };
    }

    private VarDec CheckAttribute(ClassType owner, VarDec attribute)
    {
        attribute = CheckVariable(attribute);
        var name = attribute.Name;
        var isNew = owner.Attributes.TryAdd(name.Text, new(name.Text, name.Type!, name.Span));
        if (!isNew)
            Fail(() => ClassErrors.DeclaredTwice("attribute", name, owner.Attributes[name.Text].Span));
        return attribute;
    }

    /// <summary>The methods of an unbroken run become known all at once, so they can call one another.</summary>
    private FunctionBatch CheckMethods(ClassType owner, FunctionBatch run) =>
        run with { Functions = run.Functions.Map(method => DefineMethod(owner, method)).Map(CheckBody) };

    private FunctionDec DefineMethod(ClassType owner, FunctionDec method)
    {
        method = DefineFunction(method) with { Self = Define(method.Self!, owner) };
        var name = method.Name;
        var parameters = method.Parameters.Map(each => each.Name.Type!);
        var isNew = owner.Methods.TryAdd(name.Text, new(name.Symbol!, owner, parameters, name.Type!));
        if (!isNew)
            Fail(() => ClassErrors.DeclaredTwice("method", name, owner.Methods[name.Text].Symbol.Span));
        return method;
    }

    private NewExp CheckNew(NewExp exp)
    {
        var type = TypeOf(exp.TypeName);
        if (type is not ClassType)
            type = Fail(type, () => ClassErrors.NotClass(exp.TypeName, "`new` makes an object of a class"));
        return exp with { Type = type };
    }

    private MethodCallExp CheckMethodCall(MethodCallExp call)
    {
        var receiver = Check(call.Receiver);
        var method = (receiver.Type as ClassType)?.FindMethod(call.Method.Text);
        if (receiver.Type is not ClassType owner)
            Fail(receiver.Type, () => TypeErrors.NotObject(receiver, call.Method));
        else if (method is null)
            FailToFind(owner, call.Method, Role.Method);

        var name = call.Method with { Symbol = method?.Symbol };
        var (arguments, result) = CheckArguments(name, call.Arguments, call.Span);
        return call with { Receiver = receiver, Method = name, Arguments = arguments, Type = result };
    }

    private TigerType FailToFind(ClassType owner, Name member, Role role)
    {
        if (owner.SelfAndAncestors().Any(orphans.Contains))
            return TigerType.Unknown;
        var declarations = owner.SelfAndAncestors().Select(classes.GetValueOrDefault).OfType<ClassDec>();
        return Fail(() => ClassErrors.NoSuchMember(owner, member, role, declarations));
    }
}
