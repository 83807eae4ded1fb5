using Tiger.Ir.Appel;

namespace Tiger.Passes.Epita;

/// <summary>Makes the functions that find the version of a method for an object's class, and call it.</summary>
/// <remarks>
/// <code>
/// function Shape.area.dispatch(self: Shape): int =
///   let var class := self.class
///   in if class &lt; 1 then Circle.area(self) else if class &lt; 3 then Box.area(self) else Ring.area(self) end
/// </code>
/// It is a binary search among ranges of class numbers. There are no tables and no indirect calls, so the optimiser
/// sees the whole call graph.
/// </remarks>
/// <param name="functionOf">The function that a version of a method has become.</param>
internal sealed class Dispatchers(ClassHierarchy hierarchy, Func<Method, Name> functionOf)
{
    private readonly OrderedDictionary<(ClassType Receiver, string Method), FunctionDec> made = [];

    public IEnumerable<FunctionDec> Functions => made.Values;

    /// <summary>The dispatcher for calls on receivers of a static class.</summary>
    public Name For(ClassType receiver, string method)
    {
        if (!made.ContainsKey((receiver, method)))
            made[(receiver, method)] = Make(receiver, receiver.FindMethod(method)!);
        return made[(receiver, method)].Name;
    }

    private FunctionDec Make(ClassType receiver, Method method)
    {
        var code = new TreeBuilder(method.Symbol.Span);
        var self = code.NewName("self", Role.Parameter, receiver);
        var others = method.Parameters.Select(type => code.NewName("argument", Role.Parameter, type)).ToList();
        var cases = hierarchy.CasesOf(receiver, method.Symbol.Name);
        var number = code.Field(code.Read(self), ObjectLayout.ClassField, TigerType.Int);
        return code.Function(
            code.NewName($"{receiver.Name}.{method.Symbol.Name}.dispatch", Role.Function, method.Result),
            [self, .. others],
            code.Let(ObjectLayout.ClassField, number, held => Search(held, cases)));

        Exp Search(Exp classNumber, ImmutableArray<DispatchCase> among)
        {
            if (among is [{ Method: var only }])
            {
                var narrowed = code.Downcast(code.Read(self), only.Owner);
                return code.Call(functionOf(only), [narrowed, .. others.Select(code.Read)]);
            }
            var middle = among.Length / 2;
            return code.If(
                code.Infix(classNumber, Infix.Less, code.Int(among[middle].FirstNumber)),
                Search(classNumber, among[..middle]),
                Search(classNumber, among[middle..]));
        }
    }
}
