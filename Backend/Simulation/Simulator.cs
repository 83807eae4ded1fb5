using System.Diagnostics;
using static Tiger.Ir.Operators;

namespace Tiger.Backend;

/// <summary>Runs MIPS instructions as SPIM does, but stops with a clear error where SPIM would go on.</summary>
internal sealed partial class Simulator : IRunnable
{
    public const int TextStart = 0x0040_0000;

    private readonly Executable executable;
    private readonly Host host;
    private readonly SpimPlatform platform;
    private readonly Memory memory;
    private readonly int[] registers;

    /// <summary>The instruction that is running, kept up to date only by those that can stop the program.</summary>
    private int current;

    public Simulator(Executable executable, Host host, SpimPlatform? platform = null)
    {
        this.executable = executable;
        this.host = host;
        this.platform = platform ?? new();
        memory = this.platform.Load(executable.Data);
        registers = new int[executable.RegisterCount];
        Counts = new long[executable.Code.Length];
        this.platform.Start(registers);
    }

    /// <summary>How often each instruction has run.</summary>
    public long[] Counts { get; }

    void IRunnable.Run(Host host) => Run();

    public void Run()
    {
        try
        {
            Execute();
        }
        catch (BadAddressException bad)
        {
            throw BadAccess(bad.Address);
        }
        catch (FullHeapException full)
        {
            throw host.OutOfHeap(Whereabouts(), full.Bytes);
        }
    }

    private void Execute()
    {
        var (code, r, counts) = (executable.Code, registers, Counts);
        var (pc, lo, hi, flag) = (0, 0, 0, false);
        for (var fuel = host.Fuel; fuel > 0; fuel--)
        {
            counts[pc]++;
            ref readonly var i = ref code[current = pc++];
            int s = r[i.S];
            switch (i.Op)
            {
                case Op.Addu: r[i.D] = s + r[i.T]; break;
                case Op.Subu: r[i.D] = s - r[i.T]; break;
                case Op.Mul: (hi, lo) = Halves(Math.BigMul(s, r[i.T])); r[i.D] = lo; break;
                case Op.And: r[i.D] = s & r[i.T]; break;
                case Op.Or: r[i.D] = s | r[i.T]; break;
                case Op.Xor: r[i.D] = s ^ r[i.T]; break;
                case Op.Slt: r[i.D] = s < r[i.T] ? 1 : 0; break;
                case Op.Sltu: r[i.D] = (uint)s < (uint)r[i.T] ? 1 : 0; break;
                case Op.Sllv: r[i.D] = s << r[i.T]; break;
                case Op.Srav: r[i.D] = s >> r[i.T]; break;
                case Op.Movn: r[i.D] = r[i.T] != 0 ? s : r[i.D]; break;
                case Op.Movz: r[i.D] = r[i.T] == 0 ? s : r[i.D]; break;
                case Op.Addiu: r[i.D] = s + i.Imm; break;
                case Op.Andi: r[i.D] = s & i.Imm; break;
                case Op.Ori: r[i.D] = s | i.Imm; break;
                case Op.Xori: r[i.D] = s ^ i.Imm; break;
                case Op.Slti: r[i.D] = s < i.Imm ? 1 : 0; break;
                case Op.CountingSltiu: variableBytes += s; goto case Op.Sltiu;
                case Op.Sltiu: r[i.D] = (uint)s < (uint)i.Imm ? 1 : 0; break;
                case Op.Sll: r[i.D] = s << i.Imm; break;
                case Op.Sra: r[i.D] = s >> i.Imm; break;
                case Op.AddS: r[i.D] = Bits(Number(s) + Number(r[i.T])); break;
                case Op.SubS: r[i.D] = Bits(Number(s) - Number(r[i.T])); break;
                case Op.MulS: r[i.D] = Bits(Number(s) * Number(r[i.T])); break;
                case Op.DivS: r[i.D] = Bits(Number(s) / Number(r[i.T])); break;
                case Op.CvtSW: r[i.D] = Bits(s); break;
                case Op.Move or Op.Mtc1 or Op.Mfc1: r[i.D] = s; break;
                case Op.CEqS: flag = Number(s) == Number(r[i.T]); break;
                case Op.CLtS: flag = Number(s) < Number(r[i.T]); break;
                case Op.CLeS: flag = Number(s) <= Number(r[i.T]); break;
                case Op.Movf: r[i.D] = flag ? r[i.D] : s; break;
                case Op.Li: r[i.D] = i.Imm; break;
                case Op.Lui: r[i.D] = i.Imm << 16; break;
                case Op.Div: (lo, hi) = Divide(s, r[i.T]) ?? (lo, hi); break;
                case Op.Madd: (hi, lo) = Halves(((long)hi << 32) + (uint)lo + Math.BigMul(s, r[i.T])); break;
                case Op.Mflo: r[i.D] = lo; break;
                case Op.Mfhi: r[i.D] = hi; break;
                case Op.Mtlo: lo = s; break;
                case Op.Mthi: hi = s; break;
                case Op.Lw: r[i.D] = memory.Word(s + i.Imm); break;
                case Op.Lbu: r[i.D] = memory.Byte(s + i.Imm); break;
                case Op.Lwl: memory.LoadLeft(s + i.Imm, ref r[i.D]); break;
                case Op.Lwr: memory.LoadRight(s + i.Imm, ref r[i.D]); break;
                case Op.Sw: memory.Word(s + i.Imm) = r[i.T]; break;
                case Op.Sb: memory.SetByte(s + i.Imm, r[i.T]); break;
                case Op.Swl: memory.StoreLeft(s + i.Imm, r[i.T]); break;
                case Op.Swr: memory.StoreRight(s + i.Imm, r[i.T]); break;
                case Op.Beq: pc = s == r[i.T] ? i.Imm : pc; break;
                case Op.Bne: pc = s != r[i.T] ? i.Imm : pc; break;
                case Op.Bltz: pc = s < 0 ? i.Imm : pc; break;
                case Op.Bgez: pc = s >= 0 ? i.Imm : pc; break;
                case Op.Blez: pc = s <= 0 ? i.Imm : pc; break;
                case Op.Bgtz: pc = s > 0 ? i.Imm : pc; break;
                case Op.Bc1t: pc = flag ? i.Imm : pc; break;
                case Op.Bc1f: pc = flag ? pc : i.Imm; break;
                case Op.J or Op.TailCall: pc = i.Imm; break;
                case Op.Jal: (r[Reg.Ra], pc) = (TextStart + (4 * pc), i.Imm); break;
                case Op.Jr: pc = IndexOf(s) ?? throw BadAccess(s); break;
                case Op.Syscall or Op.Exit: host.Fuel = fuel; SystemCall(); break;
                case Op.Allocate: r[i.D] = Allocate(s); break;
                case Op.Keep or Op.Map: break;
                case Op.Check: Check(s, r[i.T]); break;
                case Op.Spill: Push(r.AsSpan(i.S, i.T)); break;
                case Op.Reload: Pop(r.AsSpan(i.S, i.T)); break;
                default: throw new UnreachableException($"{i.Op} was not linked away");
            }
        }
        throw Host.OutOfFuel();
    }

    private void SystemCall() => platform.Perform((Service)registers[Reg.V0], registers, memory, host);

    private static (int High, int Low) Halves(long value) => ((int)(value >> 32), (int)value);

    private static (int Quotient, int Remainder)? Divide(int dividend, int divisor) =>
        (dividend, divisor) is (_, 0) or (int.MinValue, -1) ? null : Math.DivRem(dividend, divisor);

    private int? IndexOf(int address)
    {
        var index = uint.RotateRight((uint)(address - TextStart), 2);
        return index < executable.Code.Length ? (int)index : null;
    }
}
