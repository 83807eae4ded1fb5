using Tiger.Ir.Cfg;

namespace Tiger.Passes;

/// <summary>
/// Constant propagation of globals, with dead-store elimination: removes the globals that only ever hold one constant,
/// and those that are never read.
/// </summary>
/// <remarks>
/// <code>
/// main: global.N := 8    f: n := global.N
/// main:                  f: n := 8
/// </code>
/// A variable is always given its value before it can be read, so no load sees anything else.
/// </remarks>
internal sealed class PropagateGlobals() : Pass<LinkedCfg, LinkedCfg>(
    "propagate-globals", "Constant propagation of globals: replaces those that never change by their values")
{
    public override LinkedCfg Run(LinkedCfg input)
    {
        var globals = GlobalUses.Survey(input.Functions);
        return input.Replace(SideBySide.Map(input.Functions, function => function.Rewrite(Propagate)));

        Instruction? Propagate(Instruction instruction) => instruction switch
        {
            Load { Place.Region: Global global } load when globals[global].OnlyValue is { } constant =>
                new Move(load.Target, constant, load.Span),
            Store { Place.Region: Global global }
                when globals[global] is { OnlyValue: not null } or { IsLoaded: false } => null,
            _ => instruction,
        };
    }
}
