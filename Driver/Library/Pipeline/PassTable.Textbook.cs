using Tiger.Backend;
using Tiger.Ir.Cfg;
using Tiger.Ir.Core;
using Tiger.Ir.Course;
using Tiger.Passes;

namespace Tiger.Driver;

/// <summary>The stages that <c>--textbook</c> puts in place of the usual ones.</summary>
internal static partial class PassTable
{
    private static Chain<Quads> TextbookCore(Chain<FullCore> chain, Settings settings) => chain
        .Then(new LowerStringCompare(areShortStringsShared: false))
        .LowerForms(settings.Checked)
        .Then(lowered => HasStatics(settings.Dialect) ? lowered.Then(new PromoteGlobals()) : StaticChains(lowered))
        .Then(new LiftFunctions())
        .Then(lifted => settings.Dialect == Dialect.Epita ? lifted.Then(new AddCallbacks()) : lifted)
        .Then(new NameOperands())
        .Then(new Flatten());

    /// <summary>Whether the dialect's functions never nest, and share only static variables.</summary>
    private static bool HasStatics(Dialect dialect) => RulesOf(dialect)?.Shape == Shape.Functions;

    private static Chain<NoCaptures> StaticChains(Chain<NoLogic> chain) => chain
        .Then(new FindEscapes())
        .Then(new AddStaticLinks())
        .Then(new MoveEscapesToFrames());

    /// <summary>As <see cref="WholeProgram"/>, without the passes that must know every caller of a function.</summary>
    private static Chain<LinkedCfg> OpenProgram(Chain<LinkedCfg> chain) => chain
        .O1(new PropagateConstants<LinkedCfg>())
        .O1(new MergeBlocks<LinkedCfg>())
        .O2(new CopyTerminators<LinkedCfg>())
        .Then(Inlining)
        .O2(new SplitWebs<LinkedCfg>())
        .O2(new ForwardLoads<LinkedCfg>())
        .Then(Tidy);

    private static Chain<FramedMips> TextbookFrames(Chain<AllocatedMips> chain) => chain
        .Then(new PlaceSpills())
        .Then(Peepholes)
        .Then(new AddPrologues());
}
