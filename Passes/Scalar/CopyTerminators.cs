using Tiger.Ir.Cfg;

namespace Tiger.Passes;

/// <summary>
/// Tail duplication: replaces a jump to a short block that returns, or to a lone test of a phi, by a copy of that.
/// </summary>
/// <remarks>
/// <code>
/// L1: r := f(x); goto L3     L2: r := 0; goto L3     L3: return r
/// L1: r := f(x); return r    L2: r := 0; return r
/// </code>
/// The code is hardly larger, a jump is saved, and each copy sees the one assignment that reaches it.
/// </remarks>
internal sealed class CopyTerminators<T>()
    : FunctionPass<T>("copy-terminators", "Tail duplication: replaces jumps by the returns and tests they reach")
    where T : CfgFamily
{
    /// <summary>The most quads to copy along with a return.</summary>
    private const int LongestExit = 4;

    protected override Function Run(Function function)
    {
        var values = ValueGraph.Of(function);
        var editor = new FunctionEditor(function);

        // Backward, so that a terminator can be copied up a whole chain of jumps.
        for (var index = function.Blocks.Length - 1; index >= 0; index--)
        {
            var block = editor[index];
            if (block.End is not Jump(var to, _))
                continue;
            var next = editor[to];
            var isLoneTest = next.Body.IsEmpty && IsForwardJoin(function, to) && TestsPhi(values.Instructions[to][^1]);
            var isCheapExit = next.End is Return && (next.Body.IsEmpty || (IsShort(next) && !block.IsCold));
            if (isCheapExit || isLoneTest)
                editor[index] = block with { Body = block.Body.AddRange(next.Body), End = next.End };
        }
        return editor.Finish();
    }

    private static bool IsShort(Block block) =>
        block.Body.Length <= LongestExit && block.Body.All(each => each is Assignment or Store);

    // A loop keeps its one header and its one latch.
    private static bool IsForwardJoin(Function function, int block) =>
        !function.Graph.IsJumpedBackTo(block) && Array.TrueForAll(function.Graph.Successors[block], to => to > block);

    /// <summary>Whether the test is of a flag or an object that some path has just made.</summary>
    private static bool TestsPhi(Value end) => end.Inputs is [{ IsPhi: true } phi, { Operand: Constant }]
        && phi.Block == end.Block
        && Array.Exists(phi.Inputs, input => input.Original.Instruction is Compare or Unary or Invoke);
}
