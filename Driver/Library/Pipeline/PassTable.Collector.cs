using Tiger.Backend;
using Tiger.Ir.Cfg;
using Tiger.Passes;

namespace Tiger.Driver;

internal static partial class PassTable
{
    /// <summary>In quads: the collector's one-line functions are inlined, and its loops are not copied.</summary>
    private const int LargestHelper = 16;

    /// <summary>It is the same for every program and every option, so a process compiles it once.</summary>
    private static readonly Lazy<CollectorCode> Collector = new(CompileCollector);

    /// <summary>The collector is written for the machine already, and needs only the cheapest optimisations.</summary>
    internal static Chain<PlacedMips> CollectorPasses(DiagnosticBag diagnostics) => RuntimeLibrary.ToGraphs(diagnostics)
        .Then(new LinkRuntime())
        .Then(new PropagateGlobals())
        .Then(new PropagateConstants<LinkedCfg>())
        .Then(new DropDeadCode<LinkedCfg>())
        .Then(new Inline(largestHot: LargestHelper))
        .Then(new MergeBlocks<LinkedCfg>())
        .Then(new PropagateCopies<LinkedCfg>())
        .Then(new DropDeadCode<LinkedCfg>())
        .Then(new LowerIndexes())
        .Then(new KeepBases())
        .Then(new SelectInstructions())
        .Then(new JumpToSiblings())
        .Then(new HoistConstants())
        .Then(new SplitEdges())
        .Then(split => Spilling(split, Allocator.Global))
        .Then(new AnalyseLiveness())
        .Then(new BuildInterference())
        .Then(new AllocateRegisters())
        .Then(new ShareSlots())
        .Then(new LayOutFrames(shrinkWraps: true))
        .Then(new DropIdleMoves())
        .Then(new SkipEmptyBlocks())
        .Then(new PlaceBlocks())
        .Then(new CopyTails());

    private static CollectorCode CompileCollector()
    {
        var diagnostics = new DiagnosticBag();
        return new(CollectorPasses(diagnostics).RunOnOwnSource(RuntimeLibrary.Source("collector.tig"), diagnostics));
    }
}
