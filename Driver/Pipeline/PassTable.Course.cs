using Tiger.Ir.Cfg;
using Tiger.Ir.Core;

namespace Tiger.Driver;

internal static partial class PassTable
{
    private static Chain<FullCore> Course(Chain<SourceText> chain, Settings settings) => throw new NotImplementedException();

    private static Chain<Quads> QuadText(Chain<SourceText> chain, Settings settings) => throw new NotImplementedException();
}
