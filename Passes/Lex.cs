using Tiger.Syntax;

namespace Tiger.Passes;

/// <summary>Lexical analysis: splits the text into tokens, by the rules of any dialect.</summary>
/// <remarks>
/// <code>
/// SourceText:  x := x+1 /* next */
/// Tokens:      Identifier Assign Identifier Plus IntLiteral
/// </code>
/// The grammar then never has to think about white space, comments or where a word ends.
/// </remarks>
internal sealed class Lex(Lexicon lexicon, DiagnosticBag diagnostics, TokenCache? cache = null)
    : Pass<SourceText, Tokens>("lex", "Lexical analysis: splits the text into tokens")
{
    public override Tokens Run(SourceText input) =>
        cache?.Take(input.File, lexicon) ?? Lexer.Run(input.File, lexicon, diagnostics);
}
