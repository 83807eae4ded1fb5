using Tiger.Ir.Cfg;

namespace Tiger.Driver;

internal static partial class PassTable
{
    private static ImmutableArray<Step> Machine(Chain<AddressedCfg> chain, Settings settings) => chain.Steps;
}
