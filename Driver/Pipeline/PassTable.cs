using Tiger.Ir.Cfg;
using Tiger.Ir.Core;
using Tiger.Passes;

namespace Tiger.Driver;

/// <summary>The one list of passes. The options, the property tests and the reference all come from it.</summary>
internal static partial class PassTable
{
    public static ImmutableArray<Step> For(Settings settings)
    {
        var source = new Chain<SourceText>(settings.Level, []);
        var quads = settings.Dialect switch
        {
            Dialect.Appel => Core(Appel(source, settings), settings),
            Dialect.Quads => QuadText(source, settings),
            _ => Core(Course(source, settings), settings),
        };
        return Machine(Graphs(quads), settings);
    }

    private static Chain<Quads> Core(Chain<FullCore> chain, Settings settings) => chain
        .Then(new LowerStringCompare())
        .Then(new InsertChecks(settings.Checked))
        .Then(new LowerCreation(padsArrays: !settings.Checked))
        .Then(new LowerFor())
        .Then(new LowerLogic())
        .O2(new PassCaptures())
        .Then(new PromoteGlobals())
        .Then(new LiftFunctions())
        .Then(new NameOperands())
        .Then(new Flatten());

    private static Chain<AddressedCfg> Graphs(Chain<Quads> chain) => chain
        .Then(new BuildCfg())
        .Then(new LinkRuntime())
        .Then(new DropUnreachable())
        .Then(new LowerIndexes());
}
