using Tiger.Ir.Cfg;
using Tiger.Ir.Core;
using Tiger.Passes;
using Tiger.Passes.Appel;

namespace Tiger.Driver;

/// <summary>The one list of passes. The options, the property tests and the reference all come from it.</summary>
/// <remarks>
/// Its first stages, which the run-time library shares, are in <see cref="Stages"/>.
/// <see cref="PassOrder"/> says why the optimisations stand in their order.
/// </remarks>
internal static partial class PassTable
{
    public static ImmutableArray<Step> For(Settings settings)
    {
        var source = Chains.Start(settings.Level);
        var quads = settings.Dialect switch
        {
            Dialect.Appel => Core(Appel(source, settings), settings),
            Dialect.Epita => Core(Epita(source, settings), settings),
            Dialect.Quads => QuadText(source, settings),
            _ => Core(Course(source, settings), settings),
        };
        return Machine(Graphs(quads, settings), settings);
    }

    private static Chain<FullCore> Appel(Chain<SourceText> chain, Settings settings) =>
        chain.AppelToCore(StandardLibrary.Functions, settings.Diagnostics, settings.Source, settings.TokenCache);

    private static Chain<Quads> Core(Chain<FullCore> chain, Settings settings) =>
        settings.Textbook ? TextbookCore(chain, settings) : chain.CoreToQuads(settings.Checked);

    private static Chain<RootedCfg> Graphs(Chain<Quads> chain, Settings settings) => chain
        .Then(quads => settings.Textbook ? quads.Then(new ExportFunctions()) : quads)
        .Then(new BuildCfg())
        .Then(new LinkRuntime())
        .Then(new DropUnreachable())
        .Then(new ChooseCollector(settings.GarbageCollection, () => PrefetchCollector(settings.Convention)))
        .Then(new ClearDeadGlobals())
        .Then(linked => settings.Textbook ? OpenProgram(linked) : WholeProgram(linked))
        .Then(Scalars)
        .Then(tidied => Loops(tidied, knowsAllCallers: !settings.Textbook))
        .Then(new LowerIndexes())
        .Then(Addresses)
        .Then(new KeepBases());

    // Inlining frees globals, and that makes more functions small enough to inline.
    private static Chain<LinkedCfg> WholeProgram(Chain<LinkedCfg> chain) => chain
        .O1(new PropagateConstants<LinkedCfg>())
        .O1(new MergeBlocks<LinkedCfg>())
        .O2(new CopyTerminators<LinkedCfg>())
        .O2(new PropagateGlobals())
        .Then(Inlining)
        .O2(new LocaliseGlobals())
        .O2(new SplitWebs<LinkedCfg>())
        .O2(new ForwardLoads<LinkedCfg>())
        .Then(Tidy)
        .O2(new PropagateGlobals())
        .O2(new PropagateArguments())
        .O2(new DropDeadArguments())
        .O2(new Inline())
        .O2(new LocaliseGlobals())
        .O2(new PropagateLengths())
        .O2(new SplitRegions())
        .O2(new InlineRecursion());

    // Inlining goes by size, so functions are tidied first.
    private static Chain<LinkedCfg> Inlining(Chain<LinkedCfg> chain) => chain
        .O1(new PropagateCopies<LinkedCfg>())
        .O1(new SimplifyAlgebra<LinkedCfg>())
        .O1(new DropDeadCode<LinkedCfg>())
        .O2(new LoopConstructors())
        .O2(new LoopTailCalls())
        .O2(new Inline());

    private static Chain<LinkedCfg> Scalars(Chain<LinkedCfg> chain) => chain
        .O2(new ThreadJumps<LinkedCfg>())
        .O2(new CopyTerminators<LinkedCfg>())
        .O2(new SplitWebs<LinkedCfg>())
        .O2(new SimplifyAccesses<LinkedCfg>())
        .O2(new SimplifyTests<LinkedCfg>())
        .O2(new NumberValues<LinkedCfg>())
        .O2(new ForwardLoads<LinkedCfg>())
        .O2(new DropChecks<LinkedCfg>())
        .Then(Tidy);

    private static Chain<LinkedCfg> Loops(Chain<LinkedCfg> chain, bool knowsAllCallers) => chain
        .O2(new ReplaceRecords())
        .O2(new ThreadTests())
        .O2(new MergeBlocks<LinkedCfg>())
        .O2(new ShapeLoops<LinkedCfg>())
        .O2(new HoistInvariants<LinkedCfg>())
        .O2(new RotateLoops())
        .O2(new MergeBlocks<LinkedCfg>())
        .O2(new CacheGlobals())
        .O2(new UnrollFully())
        .O2(new UnrollFully())
        .O2(new SinkCopies())
        .Then(Scalars)
        .O2(new FoldDiamonds())
        .O2(new ShapeLoops<LinkedCfg>())
        .O2(new HoistInvariants<LinkedCfg>())
        .O2(new UnswitchLoops())
        .O2(new UnswitchLoops())
        .O2(new VersionLoops())
        .Then(versioned => knowsAllCallers ? versioned.O2(new InlinePartially()) : versioned)
        .O2(new SplitWebs<LinkedCfg>())
        .O2(new NumberValues<LinkedCfg>())
        .O2(new ForwardLoads<LinkedCfg>())
        .Then(Tidy)
        .O2(new DropChecks<LinkedCfg>())
        .Then(lean => knowsAllCallers ? lean.O2(new PropagateRanges()) : lean)
        .O2(new NarrowDivision<LinkedCfg>())
        .O2(new SharpenTests<LinkedCfg>())
        .O2(new HoistInvariants<LinkedCfg>())
        .O2(new CarryPointers())
        .O2(new ReduceStrength())
        .O2(new RetireCounters())
        .O2(new DropDeadCode<LinkedCfg>())
        .O2(new UnrollLoops())
        .O2(new ThreadTests())
        .O2(new CopyTerminators<LinkedCfg>())
        .O2(new SplitWebs<LinkedCfg>())
        .O2(new SimplifyAccesses<LinkedCfg>());

    private static Chain<AddressedCfg> Addresses(Chain<AddressedCfg> chain) => chain
        .O2(new PropagateConstants<AddressedCfg>())
        .O2(new SimplifyAlgebra<AddressedCfg>())
        .O2(new MergeBlocks<AddressedCfg>())
        .O2(new NumberValues<AddressedCfg>())
        .O2(new PropagateCopies<AddressedCfg>())
        .O2(new ShareAddresses())
        .O2(new ForwardLoads<AddressedCfg>())
        .O2(new HoistInvariants<AddressedCfg>())
        .O2(new DropDeadCode<AddressedCfg>());

    /// <summary>Clears away what a bolder pass leaves behind.</summary>
    private static Chain<LinkedCfg> Tidy(Chain<LinkedCfg> chain) => chain
        .O2(new PropagateConstants<LinkedCfg>())
        .O2(new PropagateCopies<LinkedCfg>())
        .O2(new SimplifyAlgebra<LinkedCfg>())
        .O2(new DropDeadCode<LinkedCfg>())
        .O2(new MergeBlocks<LinkedCfg>());
}
