namespace Tiger.Backend;

/// <summary>The MIPS instructions that we use, and a few that stand for others until a later pass.</summary>
internal enum Op : byte
{
    Addu, Subu, Mul, And, Or, Xor, Slt, Sltu, Sllv, Srav, Movn, Movz,
    Addiu, Andi, Ori, Xori, Slti, Sltiu, Sll, Sra,
    AddS, SubS, MulS, DivS, CvtSW, Mtc1, Mfc1, CEqS, CLtS, CLeS, Movf,
    Li, Lui, Div, Madd, Mflo, Mfhi, Mtlo, Mthi,

    /// <summary>It prints as <c>mov.s</c> for floating-point registers, as <c>lw</c> does as <c>lwc1</c>.</summary>
    Move,
    Lw, Lbu, Lwl, Lwr, Sw, Sb, Swl, Swr,
    Jal, Syscall,

    /// <summary>Stops the program unless its <see cref="Guard"/> is met.</summary>
    Check,

    /// <summary>Stores a register in a slot of a frame that is not laid out yet.</summary>
    Spill,
    Reload,
    Label,

    /// <summary>Takes the object that its <see cref="Request"/> asks for from a collected heap.</summary>
    Allocate,

    /// <summary>Reads a reference, and does nothing else, so that the collector finds it.</summary>
    Keep,

    /// <summary>Does nothing, but holds the <see cref="FrameMap"/> of the instruction before it.</summary>
    Map,

    /// <summary>Only in the simulator: an <c>sltiu</c> that has an <see cref="AllocationCounter"/>.</summary>
    CountingSltiu,

    // The rest end a block.
    Beq, Bne, Bltz, Bgez, Blez, Bgtz, Bc1t, Bc1f, J, Jr,

    /// <summary>A jump to a function, which then returns to our caller.</summary>
    TailCall,

    /// <summary>A system call that does not come back.</summary>
    Exit,
}

internal static class Ops
{
    public static bool IsTerminator(this Op op) => op >= Op.Beq;

    public static bool IsBranch(this Op op) => op is >= Op.Beq and <= Op.Bc1f;

    public static bool IsCall(this Op op) => op is Op.Jal or Op.TailCall;

    public static bool IsLoad(this Op op) => op is >= Op.Lw and <= Op.Lwr;

    public static bool IsStore(this Op op) => op is >= Op.Sw and <= Op.Swr;

    /// <summary>Whether it may keep some or all of its target's old value, and so reads it too.</summary>
    public static bool ReadsTarget(this Op op) => op is Op.Movn or Op.Movz or Op.Movf or Op.Lwl;

    /// <summary>The branch that is taken when this one is not.</summary>
    public static Op Inverted(this Op op) => op switch
    {
        Op.Beq or Op.Bltz or Op.Blez or Op.Bc1t => op + 1,
        _ => op - 1,
    };

    public static bool FitsSigned(long value) => value is >= short.MinValue and <= short.MaxValue;

    public static bool FitsUnsigned(long value) => value is >= 0 and <= ushort.MaxValue;

    /// <summary>Whether the machine's instruction has room for the immediate.</summary>
    public static bool Fits(this Op op, int immediate) => op switch
    {
        Op.Li or Op.Lui or Op.Andi or Op.Ori or Op.Xori => FitsUnsigned(immediate),
        Op.Sll or Op.Sra => immediate is >= 0 and < 32,
        _ => FitsSigned(immediate),
    };

    /// <summary>Whether it may carry any 32-bit immediate until <see cref="ExpandImmediates"/>.</summary>
    public static bool Widens(this Op op) =>
        op is Op.Li or Op.Addiu or Op.Spill or Op.Reload || op.IsLoad() || op.IsStore();

    /// <summary>The mnemonic, and the operands: registers d, s and t, an immediate i and a label l.</summary>
    public static (string Mnemonic, string Operands) Syntax(this Op op, bool onReals) => op switch
    {
        Op.Addu => ("addu", "d, s, t"),
        Op.Subu => ("subu", "d, s, t"),
        Op.Mul => ("mul", "d, s, t"),
        Op.And => ("and", "d, s, t"),
        Op.Or => ("or", "d, s, t"),
        Op.Xor => ("xor", "d, s, t"),
        Op.Slt => ("slt", "d, s, t"),
        Op.Sltu => ("sltu", "d, s, t"),
        Op.Sllv => ("sllv", "d, s, t"),
        Op.Srav => ("srav", "d, s, t"),
        Op.Movn => ("movn", "d, s, t"),
        Op.Movz => ("movz", "d, s, t"),
        Op.Addiu => ("addiu", "d, s, i"),
        Op.Andi => ("andi", "d, s, i"),
        Op.Ori => ("ori", "d, s, i"),
        Op.Xori => ("xori", "d, s, i"),
        Op.Slti => ("slti", "d, s, i"),
        Op.Sltiu or Op.CountingSltiu => ("sltiu", "d, s, i"),
        Op.Sll => ("sll", "d, s, i"),
        Op.Sra => ("sra", "d, s, i"),
        Op.AddS => ("add.s", "d, s, t"),
        Op.SubS => ("sub.s", "d, s, t"),
        Op.MulS => ("mul.s", "d, s, t"),
        Op.DivS => ("div.s", "d, s, t"),
        Op.CvtSW => ("cvt.s.w", "d, s"),
        Op.Mtc1 => ("mtc1", "s, d"),
        Op.Mfc1 => ("mfc1", "d, s"),
        Op.CEqS => ("c.eq.s", "s, t"),
        Op.CLtS => ("c.lt.s", "s, t"),
        Op.CLeS => ("c.le.s", "s, t"),
        Op.Movf => ("movf", "d, s, 0"),
        Op.Li => ("li", "d, i"),
        Op.Lui => ("lui", "d, i"),
        Op.Div => ("div", "s, t"),
        Op.Madd => ("madd", "s, t"),
        Op.Mflo => ("mflo", "d"),
        Op.Mfhi => ("mfhi", "d"),
        Op.Mtlo => ("mtlo", "s"),
        Op.Mthi => ("mthi", "s"),
        Op.Move => (onReals ? "mov.s" : "move", "d, s"),
        Op.Lw => (onReals ? "lwc1" : "lw", "d, i(s)"),
        Op.Lbu => ("lbu", "d, i(s)"),
        Op.Lwl => ("lwl", "d, i(s)"),
        Op.Lwr => ("lwr", "d, i(s)"),
        Op.Sw => (onReals ? "swc1" : "sw", "t, i(s)"),
        Op.Sb => ("sb", "t, i(s)"),
        Op.Swl => ("swl", "t, i(s)"),
        Op.Swr => ("swr", "t, i(s)"),
        Op.Jal => ("jal", "l"),
        Op.Syscall or Op.Exit => ("syscall", ""),
        Op.Check => ("check", "l"),
        Op.Spill => ("spill", "t, [i]"),
        Op.Reload => ("reload", "d, [i]"),
        Op.Allocate => ("allocate", "d, l"),
        Op.Keep => ("keep", "s"),
        Op.Map => ("map", "l"),
        Op.Label => ("label", "l"),
        Op.Beq => ("beq", "s, t, l"),
        Op.Bne => ("bne", "s, t, l"),
        Op.Bltz => ("bltz", "s, l"),
        Op.Bgez => ("bgez", "s, l"),
        Op.Blez => ("blez", "s, l"),
        Op.Bgtz => ("bgtz", "s, l"),
        Op.Bc1t => ("bc1t", "l"),
        Op.Bc1f => ("bc1f", "l"),
        Op.J or Op.TailCall => ("j", "l"),
        Op.Jr => ("jr", "s"),
    };
}
