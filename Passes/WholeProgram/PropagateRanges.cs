using Tiger.Ir.Cfg;

namespace Tiger.Passes;

/// <summary>
/// Interprocedural value range propagation: drops the checks and tests that are decided by what the callers pass, the
/// callees return, and the stores write.
/// </summary>
/// <remarks>
/// <code>
/// main: f(0); f(9)    f(i): check i &lt;u 10; x := a[i]
/// main: f(0); f(9)    f(i): x := a[i]
/// </code>
/// "Not nil" is a range too. <see cref="ProgramRanges"/> must see every call and every store.
/// </remarks>
internal sealed class PropagateRanges() : Pass<LinkedCfg, LinkedCfg>(
    "propagate-ranges", "Interprocedural value range propagation: drops checks by what callers pass and stores write")
{
    public override LinkedCfg Run(LinkedCfg input)
    {
        if (ProgramRanges.Of(input.Functions) is not { } program)
            return input;
        return input.Replace(input.Functions.Select(Simplify));

        // A dropped check no longer tells the later passes its range, so the tests that needed it are sharpened here.
        Function Simplify(Function function)
        {
            var lean = DropChecks<LinkedCfg>.Rewrite(RangeWalk.Single(function, program));
            return lean == function ? function : SharpenTests<LinkedCfg>.Rewrite(RangeWalk.Single(lean, program));
        }
    }
}
