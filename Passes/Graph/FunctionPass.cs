using Tiger.Ir.Cfg;

namespace Tiger.Passes;

/// <summary>An optimisation that looks at one function at a time.</summary>
internal abstract class FunctionPass<T>(string name, string purpose) : Pass<T, T>(name, purpose)
    where T : CfgFamily
{
    public sealed override T Run(T input) =>
        input.Replace(SideBySide.Map(input.Functions, function => IsOptimised(function) ? Run(function) : function));

    /// <summary>Gives the function itself when it changes nothing.</summary>
    protected abstract Function Run(Function function);

    private bool IsOptimised(Function function) =>
        (Level < 2 || !ValueAnalysis.IsHuge(function)) && ValueAnalysis.IsAffordable(function);
}
