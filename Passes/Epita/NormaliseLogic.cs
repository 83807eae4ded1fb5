using Tiger.Ir.Appel;

namespace Tiger.Passes.Epita;

/// <summary>
/// Desugaring: makes <c>&amp;</c> and <c>|</c> give 0 or 1 even when they mean what they do in Appel's Tiger.
/// </summary>
/// <remarks>
/// <code>
/// PlainLibrary:  a &amp; b         a | b &lt; c
/// PlainLogic:    a &amp; b &lt;&gt; 0    a | b &lt; c
/// </code>
/// There the value is 0, 1 or that of the right operand, so only that one needs a test.
/// </remarks>
internal sealed class NormaliseLogic()
    : Pass<PlainLibrary, PlainLogic>("normalise-logic", "Desugaring: makes & and | give 0 or 1")
{
    public override PlainLogic Run(PlainLibrary input) => new(input.Program.RewriteBottomUp(node =>
    {
        if (node is not InfixExp { Operator: Infix.And or Infix.Or } logic || logic.Right.IsBoolean())
            return node;
        var code = new TreeBuilder(logic.Site);
        return logic with { Right = code.Infix(logic.Right, Infix.NotEqual, code.Int(0)) };
    }));
}
