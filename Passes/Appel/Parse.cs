using Tiger.Ir.Appel;
using Tiger.Syntax;
using Tiger.Syntax.Appel;

namespace Tiger.Passes.Appel;

/// <summary>Parsing: builds the tree of a program from its tokens.</summary>
/// <remarks>
/// <code>
/// Tokens:   a + b * c
/// Surface:  InfixExp(a, +, InfixExp(b, *, c))
/// </code>
/// The rules are in <see cref="Grammar"/>. A chain of operators makes a deep tree without any nesting, so the tree's
/// depth is checked here, once, and every later pass may recurse.
/// </remarks>
internal sealed class Parse(AppelRules rules, DiagnosticBag diagnostics)
    : Pass<Tokens, Surface>("parse", "Parsing: builds the syntax tree")
{
    public override bool RunsDespiteErrors => true;

    public override Surface Run(Tokens input) => new(new FileParser(rules, diagnostics).ParseProgram(input), rules);
}
