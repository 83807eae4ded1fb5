using Tiger.Backend;
using Tiger.Ir.Cfg;
using Tiger.Passes;

namespace Tiger.Driver;

internal static partial class PassTable
{
    /// <summary>In quads: the collector's one-line functions are inlined, and its loops are not copied.</summary>
    private const int LargestHelper = 16;

    /// <summary>It depends only on the convention, so a process compiles it at most once for each.</summary>
    private static readonly Dictionary<Convention, Lazy<CollectorCode>> Collectors = new()
    {
        [Convention.WholeProgram] = new(() => CompileCollector(Convention.WholeProgram)),
        [Convention.O32] = new(() => CompileCollector(Convention.O32)),
    };

    /// <summary>The collector is written for the machine already, and needs only the cheapest optimisations.</summary>
    internal static Chain<PlacedMips> CollectorPasses(
        DiagnosticBag diagnostics, Convention convention) => RuntimeLibrary.ToGraphs(diagnostics)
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
        .Then(new SelectInstructions(convention))
        .Then(selected => convention.HasFrames ? selected : selected.Then(new JumpToSiblings()))
        .Then(new HoistConstants())
        .Then(new SplitEdges())
        .Then(split => Spilling(split, Allocator.Global))
        .Then(new AnalyseLiveness())
        .Then(new BuildInterference())
        .Then(new AllocateRegisters())
        .Then(new ShareSlots())
        .Then(allocated => convention.HasFrames
            ? allocated.Then(new PlaceSpills()).Then(new AddPrologues())
            : allocated.Then(new LayOutFrames(shrinkWraps: true)))
        .Then(new DropIdleMoves())
        .Then(new SkipEmptyBlocks())
        .Then(new PlaceBlocks())
        .Then(new CopyTails());

    /// <summary>Starts to compile the collector while the program is still being optimised.</summary>
    private static void PrefetchCollector(Convention convention)
    {
        if (!Collectors[convention].IsValueCreated)
            SideBySide.StartIfSpare(Compile);

        void Compile()
        {
            try
            {
                _ = Collectors[convention].Value;
            }
            catch (Exception)
            {
                // The lazy value keeps the exception, and throws it again in the pass that needs the collector.
            }
        }
    }

    private static CollectorCode CompileCollector(Convention convention)
    {
        var diagnostics = new DiagnosticBag();
        var passes = CollectorPasses(diagnostics, convention);
        return new(passes.RunOnOwnSource(RuntimeLibrary.Source("collector.tig"), diagnostics));
    }
}
