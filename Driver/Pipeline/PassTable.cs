using Tiger.Ir.Cfg;
using Tiger.Ir.Core;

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
        return Machine(Graphs(quads, settings), settings);
    }

    private static Chain<Quads> Core(Chain<FullCore> chain, Settings settings) => throw new NotImplementedException();

    private static Chain<AddressedCfg> Graphs(Chain<Quads> chain, Settings settings) => throw new NotImplementedException();
}
