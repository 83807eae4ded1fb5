using Tiger.Ir.Appel;

namespace Tiger.Passes.Appel;

/// <summary>Linking: puts the declarations of <c>--prelude</c> in scope around the program.</summary>
/// <remarks>
/// <code>
/// before:  prints("hello")
/// after:   let function prints(s: string) = print(s) in prints("hello") end
/// </code>
/// So the prelude hides the library, and the program may hide both.
/// </remarks>
internal sealed class AddPrelude(SourceFile prelude, DiagnosticBag diagnostics)
    : Pass<Surface, Surface>("add-prelude", "Linking: puts the prelude's declarations around the program")
{
    public override Surface Run(Surface input)
    {
        var declarations = new FileParser(input.Rules, diagnostics).ParsePrelude(prelude);
        return new(new LetExp(declarations, [input.Program], input.Program.Span), input.Rules);
    }
}
