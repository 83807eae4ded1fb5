using Tiger.Ir.Appel;

namespace Tiger.Passes.Epita;

/// <summary>Desugaring: keeps only the effects of what is compared, assigned or read without having a value.</summary>
/// <remarks>
/// <code>
/// PlainLogic:   f() = g()        unit := f()    unit
/// NoValueless:  (f(); g(); 1)    f()            ()
/// </code>
/// So every operand, and every variable that a class could capture, fills a word.
/// </remarks>
internal sealed class LowerValueless() : Pass<PlainLogic, NoValueless>(
    "lower-valueless", "Desugaring: removes comparisons and variables that have no value")
{
    public override NoValueless Run(PlainLogic input) => new((Exp)Lower(input.Program));

    private static Node Lower(Node node) => node switch
    {
        VarExp e when e.Type == TigerType.Void => new TreeBuilder(e.Span).Nothing,
        AssignExp { Target: VarExp target } e when target.Type == TigerType.Void => Lower(e.Value),
        InfixExp e when e.Left.Type == TigerType.Void => Compare(e, new(e.Span)),
        _ => node.MapChildren(Lower),
    };

    private static Exp Compare(InfixExp test, TreeBuilder code) =>
        code.Sequence((Exp)Lower(test.Left), (Exp)Lower(test.Right), code.Int(test.Operator == Infix.Equal ? 1 : 0));
}
