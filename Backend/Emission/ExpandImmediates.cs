namespace Tiger.Backend;

/// <summary>Constant materialisation: builds each immediate that is wider than 16 bits from its halves.</summary>
/// <remarks>
/// <code>
/// GuardedMips:  li $t0, 100000          NarrowMips:  lui  $t0, 1
///                                                    ori  $t0, $t0, 34464
///               lw $t1, 36000($t2)                   lui  $k0, 1
///                                                    addu $k0, $k0, $t2
///                                                    lw   $t1, -29536($k0)
/// </code>
/// SPIM would do some of this itself, but it takes an offset from 32768 to 65535 for a negative one.
/// </remarks>
internal sealed class ExpandImmediates() : Pass<GuardedMips, NarrowMips>(
    "expand-immediates", "Constant materialisation: builds wide constants and offsets from their halves")
{
    public override NarrowMips Run(GuardedMips input) => new(input.Program.Map(function => function.Expanded(Expand)));

    private static void Expand(Instr instr, List<Instr> code)
    {
        if (instr.Op.Fits(instr.Imm))
        {
            code.Add(instr);
        }
        else if (instr.Op != Op.Li)
        {
            var low = (short)instr.Imm;
            code.Add(new(Op.Lui, Reg.Scratch, Reg.Zero, Reg.Zero, (instr.Imm - low) >>> 16, instr.Span));
            code.Add(new(Op.Addu, Reg.Scratch, Reg.Scratch, instr.S, 0, instr.Span));
            code.Add(instr with { S = Reg.Scratch, Imm = low });
        }
        else if (Ops.FitsSigned(instr.Imm))
        {
            // SPIM's own li takes two instructions for any negative number.
            code.Add(instr with { Op = Op.Addiu });
        }
        else
        {
            code.Add(instr with { Op = Op.Lui, Imm = instr.Imm >>> 16 });
            if ((ushort)instr.Imm != 0)
                code.Add(instr with { Op = Op.Ori, S = instr.D, Imm = (ushort)instr.Imm });
        }
    }
}
