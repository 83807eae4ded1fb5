using Tiger.Ir.Appel;

namespace Tiger.Passes.Epita;

/// <summary>Linking: puts the declarations of each imported file in the place of its <c>import</c>.</summary>
/// <remarks>
/// <code>
/// before:  let import "answer.tih" in print_int(answer) end
/// after:   let var answer := 42 in print_int(answer) end
/// </code>
/// The parser has read the files and formed their batches, so a batch ends at each edge of an import.
/// </remarks>
internal sealed class SpliceImports()
    : Pass<Surface, Surface>("splice-imports", "Linking: puts each imported file's declarations in its place")
{
    public override Surface Run(Surface input) => new((Exp)Splice(input.Program), input.Rules);

    private static Node Splice(Node node)
    {
        if (node is LetExp let)
        {
            List<Dec> declarations = [];
            Expand(let.Declarations, declarations);
            node = let with { Declarations = [.. declarations] };
        }
        return node.MapChildren(Splice);
    }

    private static void Expand(ImmutableArray<Dec> declarations, List<Dec> expanded)
    {
        foreach (var declaration in declarations)
        {
            if (declaration is ImportDec import)
                Expand(import.Contents, expanded);
            else
                expanded.Add(declaration);
        }
    }
}
