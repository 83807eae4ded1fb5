using Tiger.Ir.Core;

namespace Tiger.Passes;

/// <summary>
/// Lambda lifting: moves every function to the top of the program, now that none needs the variables around it.
/// </summary>
/// <remarks>
/// <code>
/// NoCaptures:  (function f() = (function g() = 1; g()); f())
/// NoNesting:   (function g() = 1; function f() = g(); f())
/// </code>
/// </remarks>
internal sealed class LiftFunctions() : Pass<NoCaptures, NoNesting>(
    "lift-functions", "Lambda lifting: moves every function to the top")
{
    public override NoNesting Run(NoCaptures input)
    {
        List<Expr> functions = [];
        var main = input.Program.RewriteBottomUp(expr =>
        {
            if (expr is not Sequence sequence || !sequence.Items.Any(item => item is Define))
                return expr;
            functions.AddRange(sequence.Items.OfType<Define>());

            // A sequence that ends in a definition has no value, and must not gain one.
            var rest = sequence.Items.RemoveAll(item => item is Define);
            return new Sequence(sequence.Items[^1] is Define ? rest.Add(new Sequence([], expr.Span)) : rest, expr.Span);
        });
        return new(new Sequence([.. functions, main], main.Span));
    }
}
