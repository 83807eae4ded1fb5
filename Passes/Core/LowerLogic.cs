using Tiger.Ir.Core;

namespace Tiger.Passes;

/// <summary>
/// Short-circuit evaluation: turns <c>&amp;</c> and <c>|</c> into <c>if</c>, which already evaluates only what it
/// needs.
/// </summary>
/// <remarks>
/// <code>
/// NoFor:    a &amp; b                 a | b
/// NoLogic:  if a then b else 0    if a then 1 else b
/// </code>
/// </remarks>
internal sealed class LowerLogic() : Pass<NoFor, NoLogic>(
    "lower-logic", "Short-circuit evaluation: turns & and | into if")
{
    public override NoLogic Run(NoFor input) => new(input.Program.RewriteBottomUp(expr => expr switch
    {
        And e => new If(e.Left, e.Right, new Literal(Integer.Zero, e.Span), e.Span),
        Or e => new If(e.Left, new Literal(Integer.One, e.Span), e.Right, e.Span),
        _ => expr,
    }));
}
