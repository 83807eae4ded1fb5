using Tiger.Ir.Appel;

namespace Tiger.Passes.Epita;

/// <summary>
/// Linking: turns each primitive that the library lacks into an external function, for assembly to supply.
/// </summary>
/// <remarks>
/// <code>
/// before:  primitive size(s: string): int  primitive beep(n: int)
/// after:   primitive size(s: string): int  function beep(n: int) = fail MissingPrimitive
/// </code>
/// A call of it becomes a call of the label of its name. The body is a stand-in, and is never emitted. An
/// interpreter has no assembly, and stops at the call.
/// </remarks>
internal sealed class DeclareExternals() : Pass<Typed, Typed>(
    "declare-externals", "Linking: leaves the primitives that the library lacks to be supplied by assembly")
{
    public override Typed Run(Typed input)
    {
        Dictionary<Symbol, Symbol> externals = [];
        input.Program.ForEachNode(node =>
        {
            if (node is FunctionDec { Body: PrimitiveExp { Library: null }, Name.Symbol: { } primitive })
                externals[primitive] = new(primitive.Name, primitive.Role, primitive.Span) { IsExternal = true };
        });
        return new(input.Program.RewriteBottomUp(Rewrite), input.Rules);

        Node Rewrite(Node node) => node switch
        {
            FunctionDec function when externals.TryGetValue(function.Name.Symbol!, out var external) => function with
            {
                Name = function.Name with { Symbol = external },
                Body = new FailExp(Fault.MissingPrimitive, function.Span) { Type = function.Body.Type },
            },
            CallExp call when externals.TryGetValue(call.Function.Symbol!, out var external) =>
                call with { Function = call.Function with { Symbol = external } },
            _ => node,
        };
    }
}
