using Tiger.Ir.Cfg;

namespace Tiger.Passes;

/// <summary>An optimisation that looks at one function at a time, knowing what each call may read and write.</summary>
internal abstract class EffectsPass<T>(string name, string purpose) : Pass<T, T>(name, purpose)
    where T : CfgFamily
{
    public sealed override T Run(T input)
    {
        var effects = new Effects(input.Functions);
        bool IsOptimised(Function each) =>
            effects.Reaches(each.Procedure) && !ValueAnalysis.IsHuge(each) && ValueAnalysis.IsAffordable(each);
        return input.Replace(SideBySide.Map(input.Functions, each => IsOptimised(each) ? Run(each, effects) : each));
    }

    protected abstract Function Run(Function function, Effects effects);
}
