using Tiger.Ir.Cfg;

namespace Tiger.Driver;

/// <summary>A user's rewriting of functions, as a pass within the language of the step before it.</summary>
internal sealed class InsertedPass(string name, Step after, Func<Function, Function> rewrite)
    : Pass(name, "a pass of the user's own")
{
    public override Type Input { get; } = after.Pass.Output.IsAssignableTo(typeof(CfgFamily))
        ? after.Pass.Output
        : throw new ArgumentException($"'{after.Name}' does not give a control-flow graph.");

    public override Type Output => Input;

    public override Il Apply(Il input) => ((CfgFamily)input).Replace(((CfgFamily)input).Functions.Select(rewrite));
}
