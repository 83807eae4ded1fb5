using Tiger.Ir.Cfg;

namespace Tiger.Passes;

/// <summary>
/// Dead-code elimination (DCE): drops each computation that no store, check, call or branch depends on.
/// </summary>
/// <remarks>
/// <code>
/// t := a * b; r := f(); return a
/// f(); return a
/// </code>
/// It marks what is needed and drops the rest, so a counter that only feeds itself goes too.
/// </remarks>
internal sealed class DropDeadCode<T>()
    : FunctionPass<T>("drop-dead-code", "Dead-code elimination (DCE): drops computations that nothing needs")
    where T : CfgFamily
{
    protected override Function Run(Function function)
    {
        var walk = new ValueWalk(function);
        var isRead = walk.Values.ReadBy(value => value.Instruction is not Assignment);
        return walk.Rewrite(value => value.Instruction switch
        {
            Move move when move.Source == move.Target => null,
            Assignment when !isRead[value.Id] => null,
            { Target: not null } call when !isRead[value.Id] => call with { Target = null },
            var needed => needed,
        });
    }
}
