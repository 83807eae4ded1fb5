namespace Tiger.Backend;

/// <summary>Makes a variable's next value late in its block, so that it can take the old value's register.</summary>
/// <remarks>
/// <code>
/// before:  lw   %next, 4(%cell)       after:  lw   %head, 0(%cell)
///          lw   %head, 0(%cell)               lw   %next, 4(%cell)
///          move %cell, %next                  move %cell, %next
/// </code>
/// Before, <c>%next</c> and <c>%cell</c> interfere, and the move must stay. Only a move, or an instruction that feeds
/// one and reads one temporary at most, is delayed: that never needs another register.
/// </remarks>
internal sealed class DelayUpdates()
    : Pass<VirtualMips, VirtualMips>("delay-updates", "make a next value after the last use of the old one")
{
    private const int Reach = 30;

    public override VirtualMips Run(VirtualMips input) => new(input.Program.Map(function =>
    {
        var (definitions, isCopied) = (function.SoleDefinitions(), new bool[function.RegisterCount]);
        bool IsUpdate(Instr instr) => instr.Op == Op.Move && Reg.IsTemp(instr.D) && definitions[instr.D] is null;
        foreach (var block in function.Blocks)
        {
            foreach (var instr in block.Code)
                isCopied[instr.S] |= IsUpdate(instr);
        }
        return function.Rewritten((block, code) =>
        {
            code.AddRange(function.Blocks[block].Code.AsSpan());
            for (var at = code.Count - 2; at >= 0; at--)
            {
                if (Reg.IsTemp(code[at].D) && (IsUpdate(code[at]) || isCopied[code[at].D]) && IsLight(code[at]))
                    Delay(code, at);
            }
        });
    }));

    private static bool IsLight(Instr instr) =>
        (instr.MachineReads & Bank.Allocatable) == 0 && instr.T == Reg.Zero
        && instr.Op != Op.Mul && !instr.Op.ReadsTarget();

    private static void Delay(List<Instr> code, int from)
    {
        for (var at = from; at < from + Reach && CanPass(code[at], code[at + 1]); at++)
            (code[at], code[at + 1]) = (code[at + 1], code[at]);
    }

    private static bool CanPass(Instr instr, Instr next) =>
        !next.Op.IsTerminator() && next.Op != Op.Jal
        && !next.Reads(instr.D) && next.D != instr.D && (next.D == Reg.Zero || next.D != instr.S)
        && (next.MachineWrites & Bank.Allocatable) == 0
        && !(instr.Op.IsLoad() && next.Op.IsStore())
        && !(instr.Op is Op.Mflo or Op.Mfhi && next.Op is Op.Mul or Op.Div or Op.Mtlo or Op.Mthi);
}
