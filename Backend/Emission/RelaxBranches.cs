namespace Tiger.Backend;

/// <summary>Branch relaxation: replaces each branch that cannot reach its label by a branch around a jump.</summary>
/// <remarks>
/// <code>
/// NarrowMips:  beq $t0, $t1, L9       RelaxedMips:          bne $t0, $t1, near.1
///                                                           j   L9
///                                                   near.1:
/// </code>
/// SPIM sends a far branch to a wrong address without a word. Relaxing one branch lengthens others, so distances are
/// measured as if every branch were relaxed, and one sweep is enough.
/// </remarks>
internal sealed class RelaxBranches() : Pass<NarrowMips, RelaxedMips>(
    "relax-branches", "Branch relaxation: turns far branches into branches around jumps")
{
    /// <summary>The most instructions that a branch may span on SPIM.</summary>
    public const int Reach = 8190;

    public override RelaxedMips Run(NarrowMips input)
    {
        var count = 0;
        return new(input.Program.Map(function =>
            function.Code.Length <= Reach ? function : Relax(function, () => ++count)));
    }

    private static LinearFunction Relax(LinearFunction function, Func<int> nextNumber)
    {
        Dictionary<CodeLabel, int> labels = [];
        var position = 0;
        foreach (var instr in function.Code)
        {
            if (instr is { Op: Op.Label, Detail: CodeLabel label })
                labels[label] = position;
            position += LongestForm(instr);
        }
        position = 0;
        return function.Expanded((instr, code) =>
        {
            if (instr.Op.IsBranch() && instr.Detail is CodeLabel far && Math.Abs(labels[far] - position) > Reach)
            {
                var near = new CodeLabel($"near.{nextNumber()}");
                code.Add(instr with { Op = instr.Op.Inverted(), Detail = near });
                code.Add(Instr.Jump(far, instr.Span));
                code.Add(Instr.Label(near));
            }
            else
            {
                code.Add(instr);
            }
            position += LongestForm(instr);
        });
    }

    private static int LongestForm(Instr instr) => instr.Op == Op.Label ? 0 : instr.Op.IsBranch() ? 2 : 1;
}
