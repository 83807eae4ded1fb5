using Tiger.Backend;
using Tiger.Ir.Cfg;

namespace Tiger.Driver;

internal static partial class PassTable
{
    private static ImmutableArray<Step> Machine(Chain<RootedCfg> chain, Settings settings) => chain
        .Then(new SelectInstructions(settings.Convention))
        .Then(selected => settings.Textbook ? selected : selected.O1(new JumpToSiblings()).O2(new PinGlobals()))
        .O2(new MoveConditionally())
        .O1(new HoistConstants())
        .O1(new ShareDivisions())
        .O2(new DelayUpdates())
        .O2(new AccumulateProducts())
        .Then(new SplitEdges())
        .Then(split => Spilling(split, settings.Allocator))
        .Then(new AnalyseLiveness())
        .Then(new BuildInterference())
        .Then(new AllocateRegisters())
        .Then(new ShareSlots())
        .Then(allocated => settings.Textbook ? TextbookFrames(allocated) : Frames(allocated, settings))
        .Then(new SkipEmptyBlocks())
        .Then(new PlaceBlocks())
        .O2(new CopyTails())
        .Then(placed => settings.Textbook ? placed : placed.O1(new PinLimit()).Then(new MapFrames()))
        .Then(new Linearise())
        .Then(new ExpandAllocations(
            Collectors[settings.Convention], isStressed: settings.GarbageCollection == CollectorMode.Stress))
        .Then(new ExpandChecks(settings.Source, settings.Convention))
        .Then(new GuardComparisons())
        .Then(new AddStartUp())
        .Then(new ExpandImmediates())
        .Then(new RelaxBranches())
        .Then(new Emit(settings.Source, settings.Diagnostics))
        .Steps;

    private static Chain<FramedMips> Frames(Chain<AllocatedMips> chain, Settings settings) => chain
        .Then(new LayOutFrames(shrinkWraps: settings.Level > 0))
        .Then(Peepholes);

    private static Chain<FramedMips> Peepholes(Chain<FramedMips> chain) => chain
        .Then(new DropIdleMoves())
        .O1(new ReuseRegisters())
        .O1(new DropUnreadWrites())
        .O2(new SinkWrites());

    /// <summary>The allocators differ in what they send to memory. What is left is coloured in the same way.</summary>
    private static Chain<SpilledMips> Spilling(Chain<SplitMips> chain, Allocator allocator) => allocator switch
    {
        Allocator.Naive => chain.Then(new SpillEverything()),
        Allocator.Local or Allocator.Global =>
            chain.Then(new SpillValues(isLocal: allocator == Allocator.Local)).Then(new RenameWebs()),
    };
}
