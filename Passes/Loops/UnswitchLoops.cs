using Tiger.Ir.Cfg;

namespace Tiger.Passes;

/// <summary>
/// Loop unswitching: makes an invariant test once, before a loop, to choose between two copies of it.
/// </summary>
/// <remarks>
/// <code>
/// for i := ... do (if row > 0 then A; B)
/// if row > 0 then for i := ... do (A; B) else for i := ... do B
/// </code>
/// A test can neither fail nor be seen, so it may be made even if the loop would never have reached it.
/// </remarks>
internal sealed class UnswitchLoops() : LoopCopyingPass<LinkedCfg>(
    "unswitch-loops", "Loop unswitching: moves an invariant test out of a loop, which it copies")
{
    /// <summary>In quads. Beside a larger loop, one test is too little to save for so much room.</summary>
    private const int LargestLoop = 160;

    /// <summary>A test that runs in fewer of the iterations than this does not repay the copy.</summary>
    private const double LeastShare = 0.4;

    protected override void Transform(Candidate candidate)
    {
        var (loop, editor) = (candidate.Loop, candidate.Editor);
        if (loop.Size > LargestLoop || !candidate.Budget.Allows(loop.Size) || InvariantTest(loop) is not { } block)
            return;
        candidate.Budget.Spend(loop.Size);
        var test = (Branch)editor[block].End;
        candidate.Enter(editor.Add(new([], test with { Then = CopyTaking(test.Then), Else = CopyTaking(test.Else) })));

        // Gives the copy's preheader.
        int CopyTaking(int target)
        {
            var decided = editor[block] with { End = new Jump(target, test.Span) };
            var header = candidate.Copy(change: original => original == block ? decided : editor[original]);
            return editor.Add(new([], new Jump(header, loop.Span)));
        }
    }

    /// <summary>The block of the most frequent test whose operands all come from before the loop.</summary>
    private static int? InvariantTest(SimpleLoop loop)
    {
        var frequencies = loop.Values.Function.Frequencies;
        return loop.Body
            .Where(value => value.Instruction is Branch && Array.TrueForAll(value.Inputs, loop.IsOutside))
            .Where(test => frequencies[test.Block] >= LeastShare * frequencies[loop.Header])
            .MaxBy(test => frequencies[test.Block])?.Block;
    }
}
