using Tiger.Ir.Cfg;

namespace Tiger.Passes;

/// <summary>
/// Sparse conditional constant propagation (SCCP), with constant folding: replaces what is always the same constant,
/// and drops the branches that it decides.
/// </summary>
/// <remarks>
/// <code>
/// n := 4; if n > 0 goto L1 else L2    L1: x := n * 2    L2: x := 0    L3: return x
/// n := 4; goto L1                     L1: x := 8                      L3: return 8
/// </code>
/// It is conditional in that a block counts only once a branch is seen to reach it.
/// </remarks>
internal sealed class PropagateConstants<T>() : FunctionPass<T>(
    "propagate-constants",
    "Sparse conditional constant propagation (SCCP): folds constants and the branches they decide")
    where T : CfgFamily
{
    protected override Function Run(Function function)
    {
        var walk = new ValueWalk(function);
        var known = new KnownConstants(walk.Values);
        Func<Value, Operand> operandOf = input => known[input] ?? input.Operand!;
        return walk.Rewrite(value => value.Instruction switch
        {
            Assignment i and not Move when known[value] is { } constant => new Move(i.Target, constant, i.Span),
            Branch branch when known.Target(value) is { } target => new Jump(target, branch.Span),
            Check check when known[value.Inputs[0]] is { } checkedValue && known[value.Inputs[1]] is { } limit
                && Folding.Passes(check, checkedValue, limit) => null,
            _ => value.MapInputs(operandOf),
        });
    }
}
