namespace Tiger.Ir;

/// <summary>A row of the pass table.</summary>
/// <param name="Name">The pass's name, with <c>.2</c> or <c>.3</c> after it when it runs again.</param>
/// <param name="IsOptional">Whether it is an optimisation, which can be skipped.</param>
internal sealed record Step(string Name, Pass Pass, bool IsOptional)
{
    /// <summary>Whether its output language has an interpreter.</summary>
    public bool CanRun => Pass.Output.IsAssignableTo(typeof(IRunnable));
}
