using Tiger.Ir.Core;

namespace Tiger.Passes;

/// <summary>Loop lowering: turns each <c>for</c> into a guard and a loop that tests at its bottom.</summary>
/// <remarks>
/// <code>
/// NoCreation:  for i := low to high do body
/// NoFor:       var next := low; var last := high
///              if next &lt;= last then
///                var end := last + 1
///                repeat (var i := next; body; next := next + 1) while next &lt;> end
/// </code>
/// Inequality is one instruction on MIPS, and is still right when <c>end</c> wraps past the greatest int.
/// </remarks>
internal sealed class LowerFor() : Pass<NoCreation, NoFor>(
    "lower-for", "Loop lowering: turns for loops into guarded repeat loops")
{
    public override NoFor Run(NoCreation input) =>
        new(input.Program.RewriteBottomUp(expr => expr is For loop ? Lower(loop) : expr));

    private static Expr Lower(For loop)
    {
        var span = loop.Span;
        var (outside, inside) = (new CoreBuilder(span), new CoreBuilder(span));
        var next = outside.Declare(loop.Low, loop.Counter.Name);
        var last = outside.Hold(loop.High);
        var end = inside.Hold(Successor(last), "end");
        var body = new Sequence(
            [new Declare(loop.Counter, next, span), loop.Body, new Assign(next.Variable, Successor(next), span)], span);
        var repeat = inside.Finish(new Repeat(body, new Comparison(Relation.NotEqual, next, end, span), span));
        var guard = new Comparison(Relation.LessOrEqual, next, last, span);
        return outside.Finish(new If(guard, repeat, outside.Nothing, span));

        Arithmetic Successor(Expr value) => new(Operator.Add, value, outside.Number(1), span);
    }
}
