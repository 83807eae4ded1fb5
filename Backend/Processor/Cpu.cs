using System.Numerics;

namespace Tiger.Backend;

/// <summary>Runs anyone's assembly, one instruction at a time, and stops where SPIM would print an exception.</summary>
/// <remarks>
/// <see cref="Simulator"/> runs the compiler's own languages, with their temporaries, slots and checks, and trusts
/// them. This knows the whole instruction set, and trusts nothing. They share the memory and the system calls.
/// </remarks>
internal sealed partial class Cpu
{
    /// <summary>SPIM keeps arguments and the environment above the first $sp, and programs store there.</summary>
    public const int FirstStackPointer = Memory.StackTop - 4096;

    /// <summary>Any address from here up is taken to be the stack's.</summary>
    public const int StackArea = Memory.StackTop - Host.StackLimit;

    private const int SpimStackEnd = FirstStackPointer - SpimTraps.StackBytes;

    private readonly AssembledProgram program;
    private readonly CpuInstruction[] code;
    private readonly int[] r = new int[CpuReg.Count];
    private readonly Memory memory;
    private readonly Action<Diagnostic> warn;
    private bool hasPassedSpimStack;

    /// <param name="warn">Hears of each thing that SPIM would do wrongly in silence.</param>
    public Cpu(AssembledProgram program, Host host, int stackLimit, Action<Diagnostic> warn)
    {
        this.program = program;
        this.warn = warn;
        code = program.Code;
        memory = new(program.Data, Segments.SpimHeapStart(program.Data), Host.HeapLimit, stackLimit);
        SystemCalls = new(r, memory, host, warn);
        Counts = new long[code.Length];
        Calls = new(program);
        Current = Next = program.Entry;
        CallMain();
    }

    public int[] Registers => r;

    public Memory Memory => memory;

    public SystemCalls SystemCalls { get; }

    public OpenCalls Calls { get; }

    /// <summary>How often each instruction has run.</summary>
    public long[] Counts { get; }

    /// <summary>The instruction that is running, or else the last that ran.</summary>
    public int Current { get; private set; }

    public int Next { get; private set; }

    private Span Here => program.Spans[Current];

    public void Step()
    {
        ref readonly var i = ref code[Next];
        if (i.Op <= CpuOp.Finish)
            throw NoInstruction(i.Op);
        Current = Next++;
        Counts[Current]++;
        var s = r[i.S];
        var t = r[i.T];
        switch (i.Op)
        {
            case CpuOp.Add: r[i.D] = Exact((long)s + (t + i.Imm)); break;
            case CpuOp.Addu: r[i.D] = s + t + i.Imm; break;
            case CpuOp.Sub: r[i.D] = Exact((long)s - t); break;
            case CpuOp.Subu: r[i.D] = s - t; break;
            case CpuOp.And: r[i.D] = s & (t + i.Imm); break;
            case CpuOp.Or: r[i.D] = s | (t + i.Imm); break;
            case CpuOp.Xor: r[i.D] = s ^ (t + i.Imm); break;
            case CpuOp.Nor: r[i.D] = ~(s | t); break;
            case CpuOp.Slt: r[i.D] = s < t + i.Imm ? 1 : 0; break;
            case CpuOp.Sltu: r[i.D] = (uint)s < (uint)(t + i.Imm) ? 1 : 0; break;
            case CpuOp.Sll: r[i.D] = s << (t + i.Imm); break;
            case CpuOp.Srl: r[i.D] = s >>> (t + i.Imm); break;
            case CpuOp.Sra: r[i.D] = s >> (t + i.Imm); break;
            case CpuOp.Clz: r[i.D] = BitOperations.LeadingZeroCount((uint)s); break;
            case CpuOp.Clo: r[i.D] = BitOperations.LeadingZeroCount((uint)~s); break;
            case CpuOp.Mul: SetProduct((long)s * t); r[i.D] = s * t; break;
            case CpuOp.Mult: SetProduct((long)s * t); break;
            case CpuOp.Multu: SetProduct(UnsignedProduct(s, t)); break;
            case CpuOp.Madd: SetProduct(Product + (long)s * t); break;
            case CpuOp.Maddu: SetProduct(Product + UnsignedProduct(s, t)); break;
            case CpuOp.Msub: SetProduct(Product - (long)s * t); break;
            case CpuOp.Msubu: SetProduct(Product - UnsignedProduct(s, t)); break;
            case CpuOp.Div: Divide(s, t); break;
            case CpuOp.Divu: Divide((uint)s, (uint)t); break;
            case CpuOp.Move: Move(i); break;
            case CpuOp.Movn: MoveIf(t != 0, i); break;
            case CpuOp.Movz: MoveIf(t == 0, i); break;
            case CpuOp.Lb: r[i.D] = (sbyte)memory.Byte(s + i.Imm); break;
            case CpuOp.Lbu: r[i.D] = memory.Byte(s + i.Imm); break;
            case CpuOp.Lh: r[i.D] = (short)LoadHalf(s + i.Imm); break;
            case CpuOp.Lhu: r[i.D] = LoadHalf(s + i.Imm); break;
            case CpuOp.Lw: r[i.D] = LoadWord(s + i.Imm); break;
            case CpuOp.Lwl: memory.LoadLeft(s + i.Imm, ref r[i.D]); break;
            case CpuOp.Lwr: memory.LoadRight(s + i.Imm, ref r[i.D]); break;
            case CpuOp.Ldc1: r[i.D] = LoadWord(s + i.Imm); r[i.D + 1] = LoadWord(s + i.Imm + 4); break;
            case CpuOp.Sb: memory.SetByte(s + i.Imm, t); break;
            case CpuOp.Sh: StoreHalf(s + i.Imm, t); break;
            case CpuOp.Sw: memory.Word(s + i.Imm) = t; break;
            case CpuOp.Sc: memory.Word(s + i.Imm) = t; r[i.D] = 1; break;
            case CpuOp.Swl: memory.StoreLeft(s + i.Imm, t); break;
            case CpuOp.Swr: memory.StoreRight(s + i.Imm, t); break;
            case CpuOp.Sdc1: memory.Word(s + i.Imm) = t; memory.Word(s + i.Imm + 4) = r[i.T + 1]; break;
            case CpuOp.Beq: BranchIf(s == t, i); break;
            case CpuOp.Bne: BranchIf(s != t, i); break;
            case CpuOp.Bltz: BranchIf(s < 0, i); break;
            case CpuOp.Bgez: BranchIf(s >= 0, i); break;
            case CpuOp.Blez: BranchIf(s <= 0, i); break;
            case CpuOp.Bgtz: BranchIf(s > 0, i); break;
            case CpuOp.Bltzal or CpuOp.Bgezal: BranchAndLink(i); break;
            case CpuOp.J: Next = i.Imm; break;
            case CpuOp.Jal: Call(i.D, i.Imm); break;
            case CpuOp.Jalr: Call(i.D, TargetAt(s)); break;
            case CpuOp.Jr: Next = TargetAt(s); Calls.JumpTo(Next); break;
            case CpuOp.Teq: TrapIf(s == t + i.Imm); break;
            case CpuOp.Tne: TrapIf(s != t + i.Imm); break;
            case CpuOp.Tlt: TrapIf(s < t + i.Imm); break;
            case CpuOp.Tge: TrapIf(s >= t + i.Imm); break;
            case CpuOp.Tltu: TrapIf((uint)s < (uint)(t + i.Imm)); break;
            case CpuOp.Tgeu: TrapIf((uint)s >= (uint)(t + i.Imm)); break;
            case CpuOp.Break: throw new CpuException(CpuErrors.Break(Here, (BreakCause)i.Imm));
            case CpuOp.Syscall: SystemCalls.Perform(Here); break;
            default: StepReal(i); break;
        }
    }

    /// <summary>Whether a branch that links is a call. One to the next instruction only finds its address.</summary>
    public bool IsCall(in CpuInstruction branch, int index) => IsTaken(branch) && branch.Imm != index + 1;

    /// <summary>HI and LO as one number.</summary>
    private long Product => ((long)r[CpuReg.Hi] << 32) | (uint)r[CpuReg.Lo];

    private void SetProduct(long product)
    {
        r[CpuReg.Hi] = (int)(product >> 32);
        r[CpuReg.Lo] = (int)product;
    }

    private static long UnsignedProduct(int s, int t) => (long)((ulong)(uint)s * (uint)t);

    /// <summary>As <c>main(1, { "" }, { })</c>. The zeros further up the stack serve as the empty string.</summary>
    private void CallMain()
    {
        const int Arguments = FirstStackPointer + 4, Environment = Arguments + 8;
        memory.Word(FirstStackPointer) = 1;
        memory.Word(Arguments) = Memory.StackTop;
        r[Reg.A0] = 1;
        r[Reg.A1] = Arguments;
        r[Reg.A2] = Environment;
        r[Reg.Gp] = StaticData.GlobalPointer;
        r[Reg.Sp] = FirstStackPointer;
        r[Reg.Ra] = AssembledProgram.AddressOf(AssembledProgram.StartUpCall + 1);
    }

    private Exception NoInstruction(CpuOp op) =>
        op == CpuOp.Finish ? Host.Exit(0) : new CpuException(CpuErrors.NoInstruction(Here));

    private int Exact(long result) =>
        result == (int)result ? (int)result : throw new CpuException(CpuErrors.Overflow(Here, result));

    private void Divide(long dividend, long divisor)
    {
        if ((dividend, divisor) is (_, 0) or (int.MinValue, -1))
        {
            warn(SpimTraps.UndefinedQuotient(Here, dividend, divisor));
            return;
        }
        r[CpuReg.Lo] = (int)(dividend / divisor);
        r[CpuReg.Hi] = (int)(dividend % divisor);
    }

    private void Move(in CpuInstruction i)
    {
        r[i.D] = r[i.S];
        if (i.Has(CpuTraits.WideD))
            r[i.D + 1] = r[i.S + 1];
    }

    private void MoveIf(bool condition, in CpuInstruction i)
    {
        if (condition)
            Move(i);
    }

    private int LoadWord(int address) => address >= StaticData.Start ? memory.Word(address) : LoadFromText(address);

    private int LoadFromText(int address)
    {
        var index = AssembledProgram.IndexOf(address);
        var isData = index < code.Length && code[index].Op == CpuOp.Data;
        return isData ? code[index].Imm : throw new BadAddressException(address);
    }

    private int LoadHalf(int address) => memory.Byte(Even(address)) | (memory.Byte(address + 1) << 8);

    private void StoreHalf(int address, int value)
    {
        memory.SetByte(Even(address), value);
        memory.SetByte(address + 1, value >> 8);
    }

    private static int Even(int address) => address % 2 == 0 ? address : throw new BadAddressException(address);

    private void BranchIf(bool condition, in CpuInstruction i)
    {
        if (condition)
            Next = i.Imm;
        else if (i.Has(CpuTraits.Likely))
            Next++;
    }

    private bool IsTaken(in CpuInstruction branch) => branch.Op == CpuOp.Bltzal ? r[branch.S] < 0 : r[branch.S] >= 0;

    private void BranchAndLink(in CpuInstruction i)
    {
        if (IsCall(i, Current))
        {
            Call(i.D, i.Imm);
            return;
        }
        BranchIf(IsTaken(i), i);
        r[i.D] = AssembledProgram.AddressOf(Current + 1);
    }

    private void Call(int link, int target)
    {
        r[link] = AssembledProgram.AddressOf(Next);
        Next = target;
        Calls.Open(Current, target);
        if (!hasPassedSpimStack && r[Reg.Sp] is < SpimStackEnd and > StackArea)
        {
            hasPassedSpimStack = true;
            warn(SpimTraps.LargeStack(Here));
        }
    }

    private int TargetAt(int address)
    {
        var index = AssembledProgram.IndexOf(address);
        var isInstruction = index < code.Length && code[index].Op >= CpuOp.Finish;
        return isInstruction ? (int)index : throw new CpuException(CpuErrors.JumpToNowhere(Here, address));
    }

    private void TrapIf(bool condition)
    {
        if (condition)
            throw new CpuException(CpuErrors.Trap(Here));
    }
}

/// <summary>The assembled program did what it must not. <see cref="AssemblyRun"/> reports it.</summary>
internal sealed class CpuException(Diagnostic diagnostic) : Exception(diagnostic.Message)
{
    public Diagnostic Diagnostic => diagnostic;
}
