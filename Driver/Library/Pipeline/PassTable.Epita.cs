using Tiger.Ir.Appel;
using Tiger.Ir.Core;
using Tiger.Passes;
using Tiger.Passes.Appel;
using Tiger.Passes.Epita;

namespace Tiger.Driver;

internal static partial class PassTable
{
    private static Chain<FullCore> Epita(Chain<SourceText> chain, Settings settings) => chain
        .ParseAppel(AppelRules.Epita, settings.Diagnostics, settings.Source, settings.TokenCache)
        .Then(new SpliceImports())
        .Then(new ResolveNames(StandardLibrary.OfEpita, settings.Diagnostics))
        .Then(new CallMain(settings.Diagnostics))
        .Then(new CheckTypes(settings.Diagnostics))
        .Then(new CheckOverrides(settings.Diagnostics))
        .Then(new CheckControl(settings.Diagnostics))
        .Then(new FindWarnings(settings.Source, settings.Diagnostics))
        .Then(typed => settings.Textbook ? typed.Then(new DeclareExternals()) : typed)
        .Then(new LinkPrimitives(settings.Diagnostics))
        .Then(new LowerLibrary())
        .Then(new NormaliseLogic())
        .Then(new LowerValueless())
        .Then(new MergeLets())
        .O1(new Devirtualise())
        .Then(new BoxCaptures())
        .Then(new LiftClasses())
        .Then(new LowerObjects())
        .Then(new Elaborate<NoObjects>());
}
