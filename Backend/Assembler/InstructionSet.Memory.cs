using static Tiger.Backend.CpuReg;
using static Tiger.Backend.OperandKinds;
using static Tiger.Backend.Reg;

namespace Tiger.Backend;

/// <summary>The rows that load and store.</summary>
internal sealed partial class InstructionSet
{
    private void AddAccesses()
    {
        foreach (var op in new[] { CpuOp.Lb, CpuOp.Lbu, CpuOp.Lh, CpuOp.Lhu, CpuOp.Lw, CpuOp.Lwl, CpuOp.Lwr })
            Loads(op, Gpr, MnemonicOf(op));
        foreach (var op in new[] { CpuOp.Sb, CpuOp.Sh, CpuOp.Sw, CpuOp.Swl, CpuOp.Swr })
            Stores(op, Gpr, MnemonicOf(op));
        Loads(CpuOp.Lw, Fpr, "lwc1", "l.s");
        Loads(CpuOp.Ldc1, FprPair, "ldc1", "l.d");
        Stores(CpuOp.Sw, Fpr, "swc1", "s.s");
        Stores(CpuOp.Sdc1, FprPair, "sdc1", "s.d");

        // With one processor, a store-conditional always succeeds.
        Loads(CpuOp.Lw, Gpr, "ll");
        Row("sc", Gpr, Location, (x, t, address) => x.Access(CpuOp.Sc, t, t, address));
        Row("ld", GprPair, Location, (x, d, address) =>
        {
            x.Access(CpuOp.Lw, d, Zero, address);
            x.Access(CpuOp.Lw, d + 1, Zero, address.Plus(4));
        });
        Row("sd", GprPair, Location, (x, t, address) =>
        {
            x.Access(CpuOp.Sw, Zero, t, address);
            x.Access(CpuOp.Sw, Zero, t + 1, address.Plus(4));
        });
    }

    private void AddUnalignedAccesses()
    {
        Row("ulw", Gpr, Location, (x, d, address) =>
        {
            x.Access(CpuOp.Lwl, d, Zero, address.Plus(3));
            x.Access(CpuOp.Lwr, d, Zero, address);
        });
        Row("usw", Gpr, Location, (x, t, address) =>
        {
            x.Access(CpuOp.Swl, Zero, t, address.Plus(3));
            x.Access(CpuOp.Swr, Zero, t, address);
        });
        foreach (var (name, upper) in new[] { ("ulh", CpuOp.Lb), ("ulhu", CpuOp.Lbu) })
        {
            Row(name, Gpr, Location, (x, d, address) =>
            {
                x.Access(upper, d, Zero, address.Plus(1));
                x.Access(CpuOp.Lbu, At, Zero, address);
                x.Emit(CpuOp.Sll, d, d, imm: 8);
                x.Emit(CpuOp.Or, d, d, At);
            });
        }
        Row("ush", Gpr, Location, (x, t, address) =>
        {
            x.Access(CpuOp.Sb, Zero, t, address);
            Rotate(x, CpuOp.Srl, CpuOp.Sll, t, t, 8);
            x.Access(CpuOp.Sb, Zero, t, address.Plus(1));
            Rotate(x, CpuOp.Sll, CpuOp.Srl, t, t, 8);
        });
    }

    private void Loads(CpuOp op, OperandKind<int> register, params string[] names)
    {
        foreach (var name in names)
            Row(name, register, Location, (x, d, address) => x.Access(op, d, Zero, address));
    }

    private void Stores(CpuOp op, OperandKind<int> register, params string[] names)
    {
        foreach (var name in names)
            Row(name, register, Location, (x, t, address) => x.Access(op, Zero, t, address));
    }
}
