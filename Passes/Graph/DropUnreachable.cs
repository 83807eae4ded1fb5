using Tiger.Ir.Cfg;

namespace Tiger.Passes;

/// <summary>
/// Dead-function elimination: drops the functions that the program never calls, the library's among them.
/// </summary>
/// <remarks>
/// <code>
/// function main() f()    function f() ...    function g() ...
/// function main() f()    function f() ...
/// </code>
/// </remarks>
internal sealed class DropUnreachable()
    : Pass<LinkedCfg, LinkedCfg>("drop-unreachable", "Dead-function elimination: drops functions that are never called")
{
    public override LinkedCfg Run(LinkedCfg input)
    {
        var calls = new Calls(input.Functions).Graph;
        return input.Replace(input.Functions.Where((_, index) => calls.IsReachable(index)));
    }
}
