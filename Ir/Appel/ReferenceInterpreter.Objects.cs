namespace Tiger.Ir.Appel;

// An object is its attributes, by name, and a closure for each method. It knows nothing of layouts or class numbers.
internal sealed partial class ReferenceInterpreter
{
    private Instance NewObject(NewExp exp, Frame frame)
    {
        var arguments = EvaluateAll(exp.Arguments, frame).AsSpan();
        var instance = new Instance([], []);

        // Object, the root, has no declaration.
        foreach (var type in ((ClassType)exp.Type!).SelfAndAncestors().Reverse().Skip(1))
        {
            var (node, home) = frame.ClosureOf(type.Symbol);
            var declaration = (ClassDec)node;
            AddMembers(instance, declaration, new Frame(home, declaration.Parameters, arguments), exp.Site);
            arguments = arguments[declaration.Parameters.Length..];
        }
        Allocate(4 + (4 * instance.Attributes.Count), exp.Site);
        return instance;
    }

    private void AddMembers(Instance instance, ClassDec declaration, Frame home, Span site)
    {
        foreach (var attribute in declaration.Members.OfType<VarDec>())
            instance.Attributes[attribute.Name.Text] = new([EvaluateAsCall(attribute.Value, home, site)], 0);
        foreach (var method in declaration.Members.OfType<FunctionBatch>().SelectMany(batch => batch.Functions))
            instance.Methods.Add(new(method, home));
    }

    private Value? CallMethod(MethodCallExp call, Frame frame)
    {
        var receiver = (Instance?)Evaluate(call.Receiver, frame) ?? throw host.Fail(Fault.NilReceiver, call.Site);
        var arguments = EvaluateAll(call.Arguments, frame);
        var (declaration, home) = receiver.Methods.Last(each => Answers((FunctionDec)each.Declaration, call));
        var method = (FunctionDec)declaration;
        var callee = new Frame(home, method.Parameters, arguments);
        callee.Values[method.Self!.Symbol!] = receiver;
        return EvaluateAsCall(method.Body, callee, call.Site);
    }

    private static bool Answers(FunctionDec method, MethodCallExp call) =>
        call.Target is { } target ? method.Name.Symbol == target.Symbol : method.Name.Text == call.Method.Text;
}
