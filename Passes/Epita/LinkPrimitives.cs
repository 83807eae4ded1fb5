using Tiger.Ir.Appel;

namespace Tiger.Passes.Epita;

/// <summary>
/// Linking: turns each call of a primitive into a call of the library, or else into a run-time error.
/// </summary>
/// <remarks>
/// <code>
/// Typed:         let primitive size(s: string): int  primitive beep(n: int) in size#1("a"); beep#1(f()) end
/// NoPrimitives:  let in size("a"); (f(); fail MissingPrimitive) end
/// </code>
/// A program may declare what it never calls, so a primitive that the library lacks is no error in itself.
/// </remarks>
internal sealed class LinkPrimitives(DiagnosticBag diagnostics)
    : Pass<Typed, NoPrimitives>("link-primitives", "Linking: turns calls of primitives into calls of the library")
{
    public override NoPrimitives Run(Typed input)
    {
        Dictionary<Symbol, Symbol?> supplied = [];
        input.Program.ForEachNode(node =>
        {
            if (node is FunctionDec { Body: PrimitiveExp body } primitive)
                supplied[primitive.Name.Symbol!] = body.Library;
        });
        return new(input.Program.RewriteBottomUp(node => node switch
        {
            FunctionBatch batch => batch with { Functions = batch.Functions.RemoveAll(IsPrimitive) },
            CallExp call when supplied.TryGetValue(call.Function.Symbol!, out var library) =>
                library is null ? CallMissing(call) : call with { Function = call.Function with { Symbol = library } },
            _ => node,
        }));
    }

    private static bool IsPrimitive(FunctionDec function) => function.Body is PrimitiveExp;

    private Exp CallMissing(CallExp call)
    {
        var message = $"the library has no {Wording.Quote(call.Function.Text)} with the types of this primitive";
        diagnostics.Add(new(Category.Warning, call.Site, message)
        {
            Notes = [new(call.Function.Symbol!.Span, "declared here")],
            Help = "the program stops if it gets here",
        });
        var failure = new FailExp(Fault.MissingPrimitive, call.Site) { Type = call.Type };
        return new TreeBuilder(call.Span).Sequence([.. call.Arguments, failure]);
    }
}
