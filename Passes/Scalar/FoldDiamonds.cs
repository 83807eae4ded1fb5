using Tiger.Ir.Cfg;

namespace Tiger.Passes;

/// <summary>If-conversion: turns a branch that only chooses between 1 and 0 into the comparison itself.</summary>
/// <remarks>
/// <code>
/// if a = b goto L1 else L2    L1: cost := 0; goto L3    L2: cost := 1; goto L3
/// cost := a &lt;> b; goto L3
/// </code>
/// </remarks>
internal sealed class FoldDiamonds()
    : FunctionPass<LinkedCfg>("fold-diamonds", "If-conversion: turns a choice between 1 and 0 into a comparison")
{
    protected override Function Run(Function function)
    {
        var editor = new FunctionEditor(function);
        foreach (var (index, block) in function.Blocks.Index())
        {
            // A test of reals cannot be negated: with a NaN, a relation and its opposite are both false.
            if (block.End is not Branch { Left.Kind: not Kind.Real } test)
                continue;
            if (Arm(function.Blocks[test.Then]) is not var (yes, join))
                continue;
            if (Arm(function.Blocks[test.Else]) is not var (no, otherJoin))
                continue;
            var isDiamond = yes.Target == no.Target && yes.Source != no.Source && join.To == otherJoin.To;
            if (!isDiamond)
                continue;
            var relation = yes.Source is Integer(1) ? test.Relation : test.Relation.Negated();
            editor.Append(index, [new Compare(yes.Target, relation, test.Left, test.Right, test.Span)]);
            editor.SetEnd(index, join);
        }
        return editor.Finish();
    }

    /// <summary>Matches a block that only sets a temporary to 0 or 1, and jumps.</summary>
    private static (Move Move, Jump Jump)? Arm(Block block) =>
        block is { Body: [Move { Source: Integer(0 or 1) } move], End: Jump jump } ? (move, jump) : null;
}
