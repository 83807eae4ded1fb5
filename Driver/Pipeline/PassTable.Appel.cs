using Tiger.Ir.Core;
using Tiger.Passes;
using Tiger.Passes.Appel;
using Tiger.Syntax.Appel;

namespace Tiger.Driver;

internal static partial class PassTable
{
    private static Chain<FullCore> Appel(Chain<SourceText> chain, Settings settings) => chain
        .Then(new Lex(AppelLexicon.Rules, settings.Diagnostics))
        .Then(new Parse(settings.Diagnostics))
        .Then(new ResolveNames(StandardLibrary.Functions, settings.Diagnostics))
        .Then(new CheckTypes(settings.Diagnostics))
        .Then(new CheckControl(settings.Diagnostics))
        .Then(new FindWarnings(settings.Diagnostics))
        .Then(new Elaborate());
}
