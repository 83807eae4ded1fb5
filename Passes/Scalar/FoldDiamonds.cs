using Tiger.Ir.Cfg;

namespace Tiger.Passes;

/// <summary>Turns a branch that only chooses between 1 and 0 into the comparison itself.</summary>
/// <remarks>
/// <code>
/// if a = b goto L1 else L2    L1: cost := 0; goto L3    L2: cost := 1; goto L3
/// cost := a &lt;> b; goto L3
/// </code>
/// </remarks>
internal sealed class FoldDiamonds()
    : FunctionPass<LinkedCfg>("fold-diamonds", "turns a choice between 1 and 0 into a comparison")
{
    protected override Function Run(Function function)
    {
        var editor = new FunctionEditor(function);
        foreach (var (index, block) in function.Blocks.Index())
        {
            if (block.End is not Branch { Left.Kind: not Kind.Real } test
                || function.Blocks[test.Then] is not { Body: [Move { Source: Integer(0 or 1) } yes], End: Jump join }
                || function.Blocks[test.Else] is not { Body: [Move { Source: Integer(0 or 1) } no], End: Jump other }
                || yes.Target != no.Target || yes.Source == no.Source || join.To != other.To)
            {
                continue;
            }
            var relation = yes.Source is Integer(1) ? test.Relation : test.Relation.Negated();
            editor.Append(index, [new Compare(yes.Target, relation, test.Left, test.Right, test.Span)]);
            editor.SetEnd(index, join);
        }
        return editor.Finish();
    }
}
