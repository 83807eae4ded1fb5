namespace Tiger.Backend;

/// <summary>
/// Linearisation: writes the blocks one after the other, with labels, and with jumps where control cannot fall.
/// </summary>
/// <remarks>
/// <code>
/// PlacedMips:  B0: beq $a0, $zero, B1 else B2      LinearMips:      bne $a0, $zero, L1
///              B1: li  $v0, 1                                       li  $v0, 1
///                  j   B2                                       L1: jr  $ra
///              B2: jr  $ra
/// </code>
/// An external function is left out: only its label is used.
/// </remarks>
internal sealed class Linearise()
    : Pass<PlacedMips, LinearMips>("linearise", "Linearisation: turns the blocks into a list with labels")
{
    public const string Entry = "main";

    public override LinearMips Run(PlacedMips input)
    {
        var entries = FunctionLabels.Of(input.Functions);
        var labelCount = 0;
        List<LinearFunction> functions = [];
        foreach (var (index, function) in input.Functions.Index().Where(each => !each.Item.IsExternal))
            functions.Add(Write(function, entries[index], entries, ref labelCount));
        return new(new([.. functions], input.Program.Data));
    }

    private static LinearFunction Write(
        MachineFunction function, CodeLabel entry, CodeLabel[] entries, ref int labelCount)
    {
        var exits = function.Blocks.Select(ExitOf).ToArray();
        var labels = new CodeLabel?[exits.Length];

        // No function's own name has a dot, and hand-written assembly is fond of L1.
        var prefix = function.Convention.HasFrames ? "L." : "L";
        var targets = exits.SelectMany(exit => new[] { exit.BranchTo, exit.JumpTo }).OfType<int>();
        foreach (var target in targets.Distinct().Order())
        {
            labelCount++;
            labels[target] = new($"{prefix}{labelCount}");
        }
        labels[0] = entry;

        List<Instr> code = [];
        foreach (var (index, block) in function.Blocks.Index())
        {
            if (labels[index] is { } label)
                code.Add(Instr.Label(label));
            foreach (var instr in block.Next.Length == 0 ? block.Code.AsSpan() : block.Body)
                code.Add(instr.Op.IsCall() ? instr with { Detail = entries[instr.Callee] } : instr);
            if (exits[index].BranchTo is { } taken)
            {
                var op = taken == block.Next[0] ? block.End.Op : block.End.Op.Inverted();
                code.Add(block.End with { Op = op, Detail = labels[taken] });
            }
            if (exits[index].JumpTo is { } otherwise)
                code.Add(Instr.Jump(labels[otherwise]!, block.End.Span));
        }
        return new(function.Name, [.. code])
        {
            Heading = function.Frame is { } frame ? FramePicture.Of(frame, function.Convention) : [],
            IsExported = function.IsExported,
        };
    }

    /// <summary>When neither target of a branch comes next, the rarer one gets the jump.</summary>
    private static (int? BranchTo, int? JumpTo) ExitOf(MachineBlock block, int index) => block.Next switch
    {
        [var only] => (null, only == index + 1 ? null : only),
        [var first, var second] when second == index + 1 => (first, null),
        [var first, var second] when first == index + 1 => (second, null),
        [var first, var second] => block.Odds >= 0.5 ? (first, second) : (second, first),
        _ => (null, null),
    };
}
