namespace Tiger.Backend;

/// <summary>Prologues and epilogues: push and pop each frame, and save the registers that a callee must.</summary>
/// <remarks>
/// <code>
/// before:  jal g            after:  addiu $sp, $sp, -24
///          jr  $ra                  sw    $ra, 20($sp)
///                                   sw    $fp, 16($sp)
///                                   addiu $fp, $sp, 24
///                                   jal   g
///                                   lw    $fp, 16($sp)
///                                   lw    $ra, 20($sp)
///                                   addiu $sp, $sp, 24
///                                   jr    $ra
/// </code>
/// This is Appel's <c>procEntryExit3</c>. It comes after every pass that changes which registers are written, since
/// only those are saved. Main saves nothing, but aligns $sp, which the simulators do not.
/// </remarks>
internal sealed class AddPrologues() : Pass<FramedMips, FramedMips>(
    "add-prologues", "Prologues and epilogues: push and pop frames, and save callee-saved registers")
{
    public override FramedMips Run(FramedMips input) => new(input.Program.Map(Complete));

    /// <summary>The function with its prologue, if it is still to get one.</summary>
    public static MachineFunction Complete(MachineFunction function)
    {
        if (function.Frame is not { HasPrologue: false } frame)
            return function;
        var convention = function.Convention;
        var written = function.Blocks.SelectMany(block => block.Code)
            .Aggregate(0UL, (set, each) => set | each.MachineWrites);
        frame = frame with { Saved = frame.IsMain ? 0 : written & convention.CalleeSaved, HasPrologue = true };
        var size = frame.Size(convention);
        var completed = function.Rewritten((index, code) =>
        {
            var block = function.Blocks[index];
            if (index == 0 && frame.IsMain)
                code.AddRange(Align(convention.StackAlignment));
            if (index == 0)
                code.AddRange(Prologue(frame, size));
            code.AddRange(block.Body);
            if (block.End.Op == Op.Jr)
                code.AddRange(Epilogue(frame, size, block.End.Span));
            code.Add(block.End);
        });
        return completed with { Frame = frame };
    }

    private static Instr[] Align(int alignment) =>
    [
        Instr.Li(Reg.T0, -alignment, Span.None),
        new(Op.And, Reg.Sp, Reg.Sp, Reg.T0, 0, Span.None) { Detail = new Remark("align the stack") },
    ];

    private static Instr[] Prologue(StackFrame frame, int size) =>
    [
        AddToSp(Reg.Sp, -size, "push the frame", Span.None),
        .. frame.Saves.Select(each => Access(Op.Sw, Reg.Zero, each.Register, size + each.Offset, "save", Span.None)),
        AddToSp(Reg.Fp, size, "set the frame pointer", Span.None),
    ];

    private static Instr[] Epilogue(StackFrame frame, int size, Span span) =>
    [
        .. frame.Saves.Reverse()
            .Select(each => Access(Op.Lw, each.Register, Reg.Zero, size + each.Offset, "restore", span)),
        AddToSp(Reg.Sp, size, "pop the frame", span),
    ];

    private static Instr Access(Op op, int d, int t, int offset, string verb, Span span) =>
        new(op, d, Reg.Sp, t, offset, span)
        {
            Detail = new Remark($"{verb} {FramePicture.Saved(op == Op.Lw ? d : t)}"),
        };

    private static Instr AddToSp(int target, int bytes, string remark, Span span) =>
        new(Op.Addiu, target, Reg.Sp, Reg.Zero, bytes, span) { Detail = new Remark(remark) };
}
