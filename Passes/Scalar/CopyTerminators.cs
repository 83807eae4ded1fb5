using Tiger.Ir.Cfg;

namespace Tiger.Passes;

/// <summary>
/// Tail duplication: replaces a jump to a lone return, or to a lone test of a phi, by that return or test.
/// </summary>
/// <remarks>
/// <code>
/// L1: r := f(x); goto L3     L2: r := 0; goto L3     L3: return r
/// L1: r := f(x); return r    L2: r := 0; return r
/// </code>
/// The code is no larger, a jump is saved, and each copy sees the one assignment that reaches it.
/// </remarks>
internal sealed class CopyTerminators<T>()
    : FunctionPass<T>("copy-terminators", "Tail duplication: replaces jumps by the returns and tests they reach")
    where T : CfgFamily
{
    protected override Function Run(Function function)
    {
        var values = ValueGraph.Of(function);
        var editor = new FunctionEditor(function);

        // Backward, so that a terminator can be copied up a whole chain of jumps.
        for (var index = function.Blocks.Length - 1; index >= 0; index--)
        {
            if (editor[index].End is not Jump(var to, _) || editor[to] is not { Body: [], End: var end })
                continue;
            if (end is Return || (IsForwardJoin(function, to) && TestsPhi(values.Instructions[to][^1])))
                editor.SetEnd(index, end);
        }
        return editor.Finish();
    }

    // A loop keeps its one header and its one latch.
    private static bool IsForwardJoin(Function function, int block) =>
        !function.Graph.IsJumpedBackTo(block) && Array.TrueForAll(function.Graph.Successors[block], to => to > block);

    /// <summary>Whether the test is of a flag or an object that some path has just made.</summary>
    private static bool TestsPhi(Value end) => end.Inputs is [{ IsPhi: true } phi, { Operand: Constant }]
        && phi.Block == end.Block
        && Array.Exists(phi.Inputs, input => input.Original.Instruction is Compare or Unary or Invoke);
}
