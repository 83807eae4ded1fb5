namespace Tiger.Backend;

/// <summary>Sibling call optimisation: turns a call whose result is returned at once into a jump.</summary>
/// <remarks>
/// <code>
/// before:  jal  g                after:  move $ra, %return
///          move %t, $v0                  j    g
///          move $v0, %t
///          jr   %return
/// </code>
/// The callee returns straight to our caller, so this path need not save the return address, nor keep a frame.
/// </remarks>
internal sealed class JumpToSiblings() : Pass<VirtualMips, VirtualMips>(
    "jump-to-siblings", "Sibling call optimisation: turns a call in tail position into a jump")
{
    /// <summary>The most blocks to look through for the return.</summary>
    private const int Reach = 8;

    public override VirtualMips Run(VirtualMips input)
    {
        var calls = input.Program.FindCalls();
        var functions = input.Functions.ToBuilder();
        foreach (var group in calls.CalleesFirst)
        {
            // A recursion with no way out should fill the stack and be reported, not spin for ever.
            bool Leaves(MachineBlock block) =>
                block.End.Op == Op.TailCall ? !calls.InSameGroup(group[0], block.End.Callee) : block.Next.Length == 0;
            var converted = Array.ConvertAll(group, index => Convert(functions[index]));
            if (!Array.Exists(converted, function => function.Blocks.Any(Leaves)))
                continue;
            foreach (var (index, function) in group.Zip(converted))
                functions[index] = function;
        }
        return new(input.Program with { Functions = functions.ToImmutable() });
    }

    private static MachineFunction Convert(MachineFunction function)
    {
        var blocks = function.Blocks.Select(block => Convert(function, block)).ToList();
        return blocks.Exists(block => block.End.Op == Op.TailCall) ? function.Reordered(blocks) : function;
    }

    private static MachineBlock Convert(MachineFunction function, MachineBlock block)
    {
        var at = block.Code.Length - 2;
        while (at >= 0 && block.Code[at].Op == Op.Move)
            at--;
        if (at < 0 || block.Code[at] is not { Op: Op.Jal, Detail: Linkage linkage } call)
            return block;
        if (ReturnOf(function, block, at + 1, linkage.Writes) is not { } leave)
            return block;
        var handOver = linkage with { Reads = linkage.Reads | Reg.Bit(Reg.Ra), Writes = 0 };
        var jump = call with { Op = Op.TailCall, Detail = handOver };
        return new([.. block.Code[..at], Instr.Move(Reg.Ra, leave.S, call.Span), jump], [], block.Frequency);
    }

    /// <summary>The return that is reached with nothing but the result being moved about, if there is one.</summary>
    /// <param name="results">The machine registers in which the callee gives its results.</param>
    private static Instr? ReturnOf(MachineFunction function, MachineBlock block, int from, ulong results)
    {
        HashSet<int> copiesOfResult = [.. results.Members()];
        for (var steps = 0; steps < Reach; steps++)
        {
            foreach (var instr in block.Body[from..])
            {
                if (instr.Op != Op.Move || !copiesOfResult.Contains(instr.S))
                    return null;
                copiesOfResult.Add(instr.D);
            }
            if (block.End is { Op: Op.Jr, Detail: Linkage wanted })
                return (wanted.Reads & ~results) == 0 ? block.End : null;
            if (block.Next is not [var next])
                break;
            block = function.Blocks[next];
            from = 0;
        }
        return null;
    }
}
