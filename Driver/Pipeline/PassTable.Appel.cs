using Tiger.Ir.Core;

namespace Tiger.Driver;

internal static partial class PassTable
{
    private static Chain<FullCore> Appel(Chain<SourceText> chain, Settings settings) => throw new NotImplementedException();
}
