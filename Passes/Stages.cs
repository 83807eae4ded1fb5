using Tiger.Ir.Appel;
using Tiger.Ir.Cfg;
using Tiger.Ir.Core;
using Tiger.Passes.Appel;
using Tiger.Syntax;
using Tiger.Syntax.Appel;

namespace Tiger.Passes;

/// <summary>The stages of the pass table that both the user's program and the run-time library go through.</summary>
internal static class Stages
{
    /// <param name="library">The functions that the source may call without declaring them.</param>
    /// <param name="source">The main file, which may have a prelude.</param>
    public static Chain<FullCore> AppelToCore(
        this Chain<SourceText> chain,
        ImmutableArray<Symbol> library,
        DiagnosticBag diagnostics,
        SourceFile? source = null,
        TokenCache? cache = null) => chain
        .ParseAppel(AppelRules.Appel, diagnostics, source, cache)
        .Then(new ResolveNames(library, diagnostics))
        .Then(new CheckTypes(diagnostics))
        .Then(new CheckControl(diagnostics))
        .Then(new FindWarnings(source, diagnostics))
        .Then(new Elaborate<Typed>());

    public static Chain<Surface> ParseAppel(
        this Chain<SourceText> chain,
        AppelRules rules,
        DiagnosticBag diagnostics,
        SourceFile? source,
        TokenCache? cache)
    {
        var parsed = chain
            .Then(new Lex(AppelLexicon.Of(rules), diagnostics, cache))
            .Then(new Parse(rules, diagnostics));
        return source?.Map.Prelude is { } prelude ? parsed.Then(new AddPrelude(prelude, diagnostics)) : parsed;
    }

    /// <param name="isChecked">Whether indexes, nil and divisors are checked.</param>
    public static Chain<Quads> CoreToQuads(this Chain<FullCore> chain, bool isChecked) => chain
        .Then(new LowerStringCompare())
        .LowerForms(isChecked)
        .Then(new PromoteGlobals())
        .Then(new LiftFunctions())
        .Then(new NameOperands())
        .Then(new Flatten());

    /// <param name="isChecked">Whether indexes, nil and divisors are checked.</param>
    public static Chain<NoLogic> LowerForms(this Chain<NoStringCompare> chain, bool isChecked) => chain
        .Then(new InsertChecks(isChecked))
        .Then(new LowerCreation(padsArrays: !isChecked))
        .Then(new LowerFor())
        .Then(new LowerLogic());
}
