using Tiger.Ir.Appel;

namespace Tiger.Passes.Epita;

/// <summary>Desugaring: joins the <c>let</c>s that a program opens with into one.</summary>
/// <remarks>
/// <code>
/// before:  let var n := 0 in let class A { ... n ... } in ... end end
/// after:   let var n := 0  class A { ... n ... } in ... end
/// </code>
/// Names are resolved, so none can be hidden by this. A class of the outermost <c>let</c> needs no closure, and
/// with a prelude no class of the program would be there.
/// </remarks>
internal sealed class MergeLets()
    : Pass<NoValueless, NoValueless>("merge-lets", "Desugaring: joins the lets that the program opens with")
{
    public override NoValueless Run(NoValueless input)
    {
        if (input.Program is not LetExp let)
            return input;
        List<Dec> declarations = [.. let.Declarations];
        while (let.Body is [LetExp inner])
        {
            declarations.AddRange(inner.Declarations);
            let = inner;
        }
        return new(let with { Declarations = [.. declarations] });
    }
}
