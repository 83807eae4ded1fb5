using static Tiger.Backend.CpuReg;
using static Tiger.Backend.OperandKinds;
using static Tiger.Backend.Reg;

namespace Tiger.Backend;

/// <summary>The rows that branch, jump and trap.</summary>
internal sealed partial class InstructionSet
{
    private void AddBranches()
    {
        foreach (var (suffix, traits) in new[] { ("", CpuTraits.None), ("l", CpuTraits.Likely) })
        {
            foreach (var op in new[] { CpuOp.Beq, CpuOp.Bne })
            {
                var name = MnemonicOf(op) + suffix;
                Row(name, Gpr, Gpr, Target, (x, s, t, label) => x.Branch(op, s, t, label, traits));
                Row(name, Gpr, Imm, Target, (x, s, t, label) => x.Branch(op, s, x.InRegister(t), label, traits));
            }
            foreach (var op in new[] { CpuOp.Bltz, CpuOp.Bgez, CpuOp.Blez, CpuOp.Bgtz, CpuOp.Bltzal, CpuOp.Bgezal })
                Row(MnemonicOf(op) + suffix, Gpr, Target, (x, s, label) => x.Branch(op, s, Zero, label, traits));
            foreach (var (name, op) in new[] { ("bc1t", CpuOp.Bne), ("bc1f", CpuOp.Beq) })
            {
                Row(name + suffix, Target, (x, label) => x.Branch(op, Flag, Zero, label, traits));
                Row(name + suffix, ConditionFlag, Target, (x, flag, label) => x.Branch(op, flag, Zero, label, traits));
            }
        }
        Row("b", Target, (x, label) => x.Branch(CpuOp.Bgez, Zero, Zero, label));
        Row("bal", Target, (x, label) => x.Branch(CpuOp.Bgezal, Zero, Zero, label));
        Row("beqz", Gpr, Target, (x, s, label) => x.Branch(CpuOp.Beq, s, Zero, label));
        Row("bnez", Gpr, Target, (x, s, label) => x.Branch(CpuOp.Bne, s, Zero, label));
    }

    private void AddOrderedBranches()
    {
        foreach (var (suffix, less) in new[] { ("", CpuOp.Slt), ("u", CpuOp.Sltu) })
        {
            Row($"blt{suffix}", Gpr, Gpr, Target, (x, s, t, label) => BranchOnLess(x, less, s, t, true, label));
            Row($"bge{suffix}", Gpr, Gpr, Target, (x, s, t, label) => BranchOnLess(x, less, s, t, false, label));
            Row($"bgt{suffix}", Gpr, Gpr, Target, (x, s, t, label) => BranchOnLess(x, less, t, s, true, label));
            Row($"ble{suffix}", Gpr, Gpr, Target, (x, s, t, label) => BranchOnLess(x, less, t, s, false, label));
            foreach (var (name, ifLess) in new[] { ("blt", true), ("bge", false) })
            {
                Row(name + suffix, Gpr, Imm, Target, (x, s, bound, label) =>
                {
                    x.WithImmediate(less, At, s, bound);
                    BranchOnAt(x, ifLess, label);
                });
            }
        }
        Row("ble", Gpr, Imm, Target, (x, s, bound, label) => BranchOnAt(x, x.TestAtMost(s, bound), label));
        Row("bgt", Gpr, Imm, Target, (x, s, bound, label) => BranchOnAt(x, !x.TestAtMost(s, bound), label));
        Row("bleu", Gpr, Imm, Target, (x, s, bound, label) =>
        {
            x.Branch(CpuOp.Beq, s, x.InAt(bound), label);
            BranchOnLess(x, CpuOp.Sltu, s, At, true, label);
        });
        Row("bgtu", Gpr, Imm, Target, (x, s, bound, label) =>
        {
            x.Skip(CpuOp.Beq, s, x.InAt(bound), 2);
            BranchOnLess(x, CpuOp.Sltu, s, At, false, label);
        });
    }

    private static void BranchOnLess(Expander x, CpuOp less, int s, int t, bool ifLess, Immediate label)
    {
        x.Emit(less, At, s, t);
        BranchOnAt(x, ifLess, label);
    }

    private static void BranchOnAt(Expander x, bool ifSet, Immediate label) =>
        x.Branch(ifSet ? CpuOp.Bne : CpuOp.Beq, At, Zero, label);

    private void AddJumpsAndTraps()
    {
        // SPIM goes by the operand, and not by the mnemonic.
        foreach (var name in new[] { "j", "jr" })
        {
            Row(name, Target, (x, label) => x.Branch(CpuOp.J, Zero, Zero, label));
            Row(name, Gpr, (x, s) => x.Emit(CpuOp.Jr, Zero, s));
        }
        foreach (var name in new[] { "jal", "jalr" })
        {
            Row(name, Target, (x, label) => x.Branch(CpuOp.Jal, Zero, Zero, label));
            Row(name, Gpr, (x, s) => x.Emit(CpuOp.Jalr, Ra, s));
            Row(name, Gpr, Gpr, (x, d, s) => x.Emit(d == Zero ? CpuOp.Jr : CpuOp.Jalr, d, s));
        }
        foreach (var op in new[] { CpuOp.Teq, CpuOp.Tne, CpuOp.Tlt, CpuOp.Tltu, CpuOp.Tge, CpuOp.Tgeu })
        {
            Row(MnemonicOf(op), Gpr, Gpr, (x, s, t) => x.Emit(op, Zero, s, t));
            Row(MnemonicOf(op).Insert(3, "i"), Gpr, Signed16, (x, s, value) => x.WithImmediate(op, Zero, s, value));
        }
        Row("syscall", x => x.Emit(CpuOp.Syscall, Zero, Zero));
        Row("break", x => x.Emit(CpuOp.Break, Zero, Zero));
        Row("break", Imm, (x, _) => x.Emit(CpuOp.Break, Zero, Zero));
    }
}
