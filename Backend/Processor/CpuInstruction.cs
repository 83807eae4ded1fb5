namespace Tiger.Backend;

/// <summary>What the <see cref="Cpu"/> can do. Several MIPS instructions share each operation.</summary>
internal enum CpuOp : byte
{
    /// <summary>A place in the text that holds no instruction.</summary>
    Nothing,

    /// <summary>A <c>.word</c> in the text. It can be loaded, and not run.</summary>
    Data,

    /// <summary>The place in the start-up code to which <c>main</c> returns.</summary>
    Finish,

    // D = S op (T + Imm). So `addu` has no Imm, and `addiu` has $zero for T.
    Add, Addu, Sub, Subu, And, Or, Xor, Nor, Slt, Sltu, Sll, Srl, Sra, Clz, Clo,

    // These write HI and LO.
    Mul, Mult, Multu, Madd, Maddu, Msub, Msubu, Div, Divu,

    // D = S: always, if T is not zero, and if it is.
    Move, Movn, Movz,

    // The address is S + Imm. A load writes D, and a store reads T.
    Lb, Lbu, Lh, Lhu, Lw, Lwl, Lwr, Ldc1,
    Sb, Sh, Sw, Sc, Swl, Swr, Sdc1,

    // Imm is the index of the target. Those that link write D.
    Beq, Bne, Bltz, Bgez, Blez, Bgtz, Bltzal, Bgezal, J, Jal, Jr, Jalr,

    // These stop the program if S and T + Imm compare so.
    Teq, Tne, Tlt, Tltu, Tge, Tgeu,

    /// <summary>Imm is a <see cref="BreakCause"/>.</summary>
    Break,
    Syscall,

    // Floating point, single or double as the instruction's traits say.
    AddReal, SubReal, MulReal, DivReal, SqrtReal, AbsReal, NegReal, ConvertReal, FromWord, Trunc, Round, Ceil, Floor,

    /// <summary>Imm is a set of <see cref="RealOutcomes"/>, and D a condition flag.</summary>
    CompareReal,
}

[Flags]
internal enum CpuTraits : byte
{
    None = 0,

    // The operand is a double, in an even register and the next.
    WideD = 1,
    WideS = 2,
    WideT = 4,
    Wide = WideD | WideS | WideT,

    /// <summary>A branch that skips the next instruction when it is not taken.</summary>
    Likely = 8,
}

/// <summary>When a comparison of reals is true. These are the bits of the instruction's own condition field.</summary>
[Flags]
internal enum RealOutcomes
{
    None = 0,
    Unordered = 1,
    Equal = 2,
    Less = 4,

    /// <summary>A NaN raises an exception.</summary>
    Signals = 8,
}

/// <summary>Why there is a <c>break</c>: it was written, or a pseudo-instruction's check leads to it.</summary>
internal enum BreakCause
{
    Written,
    ZeroDivisor,
    Overflow,
}

/// <summary>One machine instruction of an assembled program. A register that it has no use for is $zero.</summary>
internal readonly record struct CpuInstruction(CpuOp Op, byte D, byte S, byte T, int Imm, CpuTraits Traits)
{
    public bool IsLoad => Op is >= CpuOp.Lb and <= CpuOp.Ldc1;

    public bool IsStore => Op is >= CpuOp.Sb and <= CpuOp.Sdc1;

    public bool IsBranch => Op is >= CpuOp.Beq and <= CpuOp.Bgezal;

    public bool Has(CpuTraits trait) => (Traits & trait) != 0;
}

/// <summary>The registers beyond <see cref="Reg"/>'s. With numbers for them, <c>mflo</c> is just a move.</summary>
internal static class CpuReg
{
    public const int At = 1, Lo = 64, Hi = 65;

    /// <summary>The first of the eight condition flags, which comparisons of reals set.</summary>
    public const int Flag = 66, FlagCount = 8;

    /// <summary>What is written to $zero goes here, and is never read.</summary>
    public const int Discard = Flag + FlagCount, Count = Discard + 1;

    public static string Name(int register) => register switch
    {
        < Lo => RegisterNames.Of(register),
        Lo => "LO",
        Hi => "HI",
        _ => $"condition flag {register - Flag}",
    };
}
