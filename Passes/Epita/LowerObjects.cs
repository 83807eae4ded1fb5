using Tiger.Ir.Appel;
using Tiger.Passes.Appel;

namespace Tiger.Passes.Epita;

/// <summary>
/// Object lowering: turns objects into records, and methods into functions that take <c>self</c> first.
/// </summary>
/// <remarks>
/// <code>
/// NoLocalClasses:  class B extends A { var b := 2  method m(): int = self.b }  ...  new B  ...  a.m()
/// NoObjects:       type B = A + {b: int}
///                  function B.m(self: B): int = self.b
///                  function B.new(): B = B {class = 1, a = 0, b = 2}
///                  ...  B.new()  ...  (require a &lt;&gt; nil; A.m.dispatch(a))
/// </code>
/// <see cref="ObjectLayout"/> has the records, and <see cref="Dispatchers"/> the calls that are not direct.
/// </remarks>
internal sealed class LowerObjects() : Pass<NoLocalClasses, NoObjects>(
    "lower-objects", "Object lowering: turns classes into records, functions and dispatchers")
{
    public override NoObjects Run(NoLocalClasses input) => new(new ObjectLowering((LetExp)input.Program).Run());
}

/// <summary>Lowers the expressions of one program. The other part makes the functions for its classes.</summary>
internal sealed partial class ObjectLowering
{
    private readonly LetExp program;
    private readonly Dictionary<ClassType, ClassDec> classes;
    private readonly ClassHierarchy hierarchy;
    private readonly ObjectLayout layout;
    private readonly Dispatchers dispatchers;

    /// <summary>Within a member, how each parameter of its class is read.</summary>
    private Dictionary<Symbol, Func<TreeBuilder, Exp>> captures = [];

    public ObjectLowering(LetExp program)
    {
        this.program = program;
        classes = program.Declarations.OfType<TypeBatch>().SelectMany(batch => batch.Types).OfType<ClassDec>()
            .ToDictionary(declaration => (ClassType)declaration.Name.Type!);
        hierarchy = new(program);
        layout = new(classes);
        dispatchers = new(hierarchy, FunctionOf);
    }

    public Exp Run()
    {
        var lowered = (LetExp)Lower(program);
        var batch = new FunctionBatch([.. functions, .. dispatchers.Functions], program.Span);

        // The new code has been typed with the classes. Only now do the record types take their place.
        return (lowered with { Declarations = lowered.Declarations.Add(batch) })
            .RewriteBottomUp(node => node.Type is null ? node : node with { Type = layout.Lower(node.Type) });
    }

    private static bool IsValuelessAttribute(Exp exp) => exp is FieldExp && exp.Type == TigerType.Void;

    private Exp Lower(Exp exp) => (Exp)LowerNode(exp);

    private Node LowerNode(Node node) => node switch
    {
        ClassDec declaration => LowerClass(declaration),
        NewExp { Type: ClassType type } e => new TreeBuilder(e.Span).Call(ConstructorOf(type), e.Arguments.Map(Lower)),
        MethodCallExp call => LowerCall(call, new(call.Site)),
        VarExp use when captures.TryGetValue(use.Name.Symbol!, out var read) => read(new(use.Span)),
        FieldExp place when IsValuelessAttribute(place) => ReadValueless(place, new(place.Span)),
        AssignExp e when IsValuelessAttribute(e.Target) =>
            e with { Target = WordOf(e.Target), Value = AsWord(Lower(e.Value)) },
        _ => node.MapChildren(LowerNode),
    };

    /// <summary>The receiver is evaluated and checked before the arguments.</summary>
    private Exp LowerCall(MethodCallExp call, TreeBuilder code)
    {
        var type = (ClassType)call.Receiver.Type!;
        var arguments = call.Arguments.Map(Lower);
        if (call.Receiver is VarExp { Name.Symbol.Role: Role.Self })
            return CallOn(call.Receiver);
        return code.Let("receiver", Lower(call.Receiver), receiver =>
            code.Sequence(code.Require(Fault.NilReceiver, receiver, code.Nil), CallOn(receiver)));

        Exp CallOn(Exp receiver) => call.Target is { } target
            ? code.Call(FunctionOf(target), [code.Downcast(receiver, target.Owner), .. arguments])
            : code.Call(dispatchers.For(type, call.Method.Text), [receiver, .. arguments]);
    }

    /// <summary>The word is read only so that the object is checked.</summary>
    private Exp ReadValueless(FieldExp attribute, TreeBuilder code) => code.Sequence(WordOf(attribute), code.Nothing);

    private Exp WordOf(Exp attribute) => (Exp)attribute.MapChildren(LowerNode) with { Type = TigerType.Int };

    private static Exp AsWord(Exp value)
    {
        var code = new TreeBuilder(value.Span);
        return value.Type == TigerType.Void ? code.Sequence(value, code.Int(0)) : value;
    }
}
