namespace Tiger.Backend;

/// <summary>How each instruction passes garbage on.</summary>
/// <remarks>
/// Right code copies garbage, as when it saves a register that it never wrote. So garbage is a breach only where it
/// decides something: a branch, an address or a system call.
/// </remarks>
internal sealed partial class CallChecker
{
    private const string DecidesBranch = "decides this branch", DecidesAddress = "decides this address";

    private void Follow(in CpuInstruction i)
    {
        switch (i.Op)
        {
            case <= CpuOp.Finish or CpuOp.J or CpuOp.Break:
                break;
            case >= CpuOp.Mul and <= CpuOp.Divu:
                Multiply(i);
                break;
            case CpuOp.Move or CpuOp.Movn or CpuOp.Movz:
                Move(i);
                break;
            case >= CpuOp.Lb and <= CpuOp.Ldc1:
                Load(i, AddressOf(i));
                break;
            case >= CpuOp.Sb and <= CpuOp.Sdc1:
                Store(i, AddressOf(i));
                break;
            case CpuOp.Bltzal or CpuOp.Bgezal:
                Require(i.S, DecidesBranch);
                if (cpu.IsCall(i, here))
                    Call(i.D, i.Imm);
                else
                    Set(i.D, default);
                break;
            case (>= CpuOp.Beq and <= CpuOp.Bgtz) or (>= CpuOp.Teq and <= CpuOp.Tgeu):
                Branch(i);
                break;
            case CpuOp.Jal:
                Call(i.D, i.Imm);
                break;
            case CpuOp.Jalr:
                Require(i.S, "is the target of this jump");
                Call(i.D, (int)AssembledProgram.IndexOf(r[i.S]));
                break;
            case CpuOp.Jr:
                JumpThrough(i.S);
                break;
            case CpuOp.Syscall:
                BeforeSystemCall();
                break;
            default:
                Compute(i);
                break;
        }
    }

    private Taint Read(int register) => taints[register].ReadBy(here);

    private Taint Read(int register, bool isWide) => isWide ? Read(register).With(Read(register + 1)) : Read(register);

    private void Require(int register, string use) => Require(Read(register), use);

    private void Require(Taint taint, string use)
    {
        if (!taint.IsSound)
            throw new CpuException(breaches.UseOfGarbage(here, taint.ReadBy(here).Origin!, use));
    }

    private void Compute(in CpuInstruction i)
    {
        var s = Read(i.S, i.Has(CpuTraits.WideS));
        var t = Read(i.T, i.Has(CpuTraits.WideT));
        var result = s.IsSound && t.IsSound ? default : ResultOf(i, s, t);
        Set(i.D, result);
        if (i.Has(CpuTraits.WideD))
            Set(i.D + 1, result);
    }

    private Taint ResultOf(in CpuInstruction i, Taint s, Taint t)
    {
        var (left, right) = (r[i.S], r[i.T] + i.Imm);
        var both = s.With(t);
        return i.Op switch
        {
            CpuOp.Xor or CpuOp.Sub or CpuOp.Subu when i.S == i.T => default,

            // A sound 0 decides a bit of `and`, and a sound 1 a bit of `or`.
            CpuOp.And => both.Within((left | s.Bits) & (right | t.Bits)),
            CpuOp.Or or CpuOp.Nor => both.Within((~left | s.Bits) & (~right | t.Bits)),
            CpuOp.Xor => both,

            // A carry goes only upward.
            CpuOp.Add or CpuOp.Addu or CpuOp.Sub or CpuOp.Subu => both with { Bits = both.Bits | -both.Bits },
            CpuOp.Sll when t.IsSound => s with { Bits = s.Bits << right },
            CpuOp.Srl when t.IsSound => s with { Bits = s.Bits >>> right },
            CpuOp.Sra when t.IsSound => s with { Bits = s.Bits >> right },
            _ => both.Spread,
        };
    }

    private void Multiply(in CpuInstruction i)
    {
        var result = Read(i.S).With(Read(i.T)).Spread;
        var accumulates = i.Op is >= CpuOp.Madd and <= CpuOp.Msubu;
        var low = accumulates ? result.With(Read(CpuReg.Lo)).Spread : result;
        var high = accumulates ? low.With(Read(CpuReg.Hi)).Spread : result;
        Set(CpuReg.Lo, low);
        Set(CpuReg.Hi, high);
        Set(i.D, result);
    }

    private void Move(in CpuInstruction i)
    {
        var condition = Read(i.T).Spread;
        var moves = i.Op == CpuOp.Move || (i.Op == CpuOp.Movn) == (r[i.T] != 0);
        if (!moves && condition.IsSound)
            return;
        Set(i.D, condition.With(Read(i.S).CopiedTo(i.D)));
        if (i.Has(CpuTraits.WideD))
            Set(i.D + 1, condition.With(Read(i.S + 1).CopiedTo(i.D + 1)));
    }

    private void Branch(in CpuInstruction i)
    {
        var garbage = Read(i.S).With(Read(i.T));
        var differInASoundBit = i.Op is CpuOp.Beq or CpuOp.Bne && ((r[i.S] ^ r[i.T]) & ~garbage.Bits) != 0;
        if (!differInASoundBit)
            Require(garbage, DecidesBranch);
    }

    private int AddressOf(in CpuInstruction i)
    {
        Require(i.S, DecidesAddress);
        return r[i.S] + i.Imm;
    }

    private void Load(in CpuInstruction i, int address)
    {
        var word = shadow.Read(address).ReadBy(here);
        if (!word.IsSound && ScansForRoots(i))
            word = default;

        // How many bits of the word lie below the addressed byte, and how many above it.
        var (below, above) = (8 * (address & 3), 8 * (~address & 3));
        var part = word.Shifted(-below);
        var loaded = i.Op switch
        {
            CpuOp.Lb => part with { Bits = (sbyte)part.Bits },
            CpuOp.Lbu => part.Within(byte.MaxValue),
            CpuOp.Lh => part with { Bits = (short)part.Bits },
            CpuOp.Lhu => part.Within(ushort.MaxValue),
            CpuOp.Lwl => word.Shifted(above).With(taints[i.D].Within(~(-1 << above))),
            CpuOp.Lwr => part.With(taints[i.D].Within(~(-1 >>> below))),
            _ => word.CopiedTo(i.D),
        };
        Set(i.D, loaded, shadow.WriterOf(address));
        if (i.Op == CpuOp.Ldc1)
            Set(i.D + 1, shadow.Read(address + 4).ReadBy(here).CopiedTo(i.D + 1), shadow.WriterOf(address + 4));
    }

    /// <summary>Our collector is conservative, and must look at every word of the stack, written or not.</summary>
    private bool ScansForRoots(in CpuInstruction load) => load.S is not (Reg.Sp or Reg.Fp or Reg.Gp)
        && program.NameOf(calls[^1].Callee).StartsWith(CollectorCode.Prefix, StringComparison.Ordinal);

    private void Store(in CpuInstruction i, int address)
    {
        var (below, above) = (8 * (address & 3), 8 * (~address & 3));
        var (mask, shift) = i.Op switch
        {
            CpuOp.Sb => (byte.MaxValue << below, below),
            CpuOp.Sh => (ushort.MaxValue << below, below),
            CpuOp.Swl => (-1 >>> above, -above),
            CpuOp.Swr => (-1 << below, below),
            _ => (-1, 0),
        };
        shadow.Write(address, mask, Read(i.T).Shifted(shift), here);
        if (i.Op == CpuOp.Sdc1)
            shadow.Write(address + 4, mask, Read(i.T + 1), here);

        // A store-conditional gives a result.
        Set(i.D, default);
    }
}
