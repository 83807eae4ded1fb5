using System.Diagnostics;

namespace Tiger.Backend;

/// <summary>The floating-point instructions.</summary>
/// <remarks>A single is computed as a double and then rounded, which gives the same for all of these.</remarks>
internal sealed partial class Cpu
{
    private void StepReal(in CpuInstruction i)
    {
        var s = Real(i.S, i.Has(CpuTraits.WideS));
        var t = Real(i.T, i.Has(CpuTraits.WideT));
        switch (i.Op)
        {
            case CpuOp.AddReal: SetReal(i, s + t); break;
            case CpuOp.SubReal: SetReal(i, s - t); break;
            case CpuOp.MulReal: SetReal(i, s * t); break;
            case CpuOp.DivReal: SetReal(i, s / t); break;
            case CpuOp.SqrtReal: SetReal(i, Math.Sqrt(s)); break;
            case CpuOp.AbsReal: SetReal(i, Math.Abs(s)); break;
            case CpuOp.NegReal: SetReal(i, -s); break;
            case CpuOp.ConvertReal: SetReal(i, s); break;
            case CpuOp.FromWord: SetReal(i, r[i.S]); break;
            case CpuOp.Trunc: r[i.D] = ToWord(s); break;

            // SPIM adds a half and truncates, so it rounds -2.7 to -2.
            case CpuOp.Round: r[i.D] = ToWord(s + 0.5); break;
            case CpuOp.Ceil: r[i.D] = ToWord(Math.Ceiling(s)); break;
            case CpuOp.Floor: r[i.D] = ToWord(Math.Floor(s)); break;
            case CpuOp.CompareReal: r[i.D] = Holds((RealOutcomes)i.Imm, s, t) ? 1 : 0; break;
            default: throw new UnreachableException($"{i.Op} is no floating-point operation");
        }
    }

    /// <summary>What does not fit becomes the least int, as on SPIM.</summary>
    private static int ToWord(double value) => Math.Abs(value) < -(double)int.MinValue ? (int)value : int.MinValue;

    private bool Holds(RealOutcomes wanted, double s, double t)
    {
        var outcome = s < t ? RealOutcomes.Less
            : s == t ? RealOutcomes.Equal
            : s > t ? RealOutcomes.None
            : RealOutcomes.Unordered;
        if (outcome == RealOutcomes.Unordered && wanted.HasFlag(RealOutcomes.Signals))
            throw new CpuException(CpuErrors.UnorderedComparison(Here));
        return (wanted & outcome) != 0;
    }

    private double Real(int register, bool isWide) =>
        isWide ? RegisterPair.Read(r, register) : BitConverter.Int32BitsToSingle(r[register]);

    private void SetReal(in CpuInstruction i, double value)
    {
        if (i.Has(CpuTraits.WideD))
            RegisterPair.Write(r, i.D, value);
        else
            r[i.D] = BitConverter.SingleToInt32Bits((float)value);
    }
}

/// <summary>A double lies in an even register, with its upper half in the next.</summary>
internal static class RegisterPair
{
    public static double Read(int[] registers, int even) =>
        BitConverter.Int64BitsToDouble(((long)registers[even + 1] << 32) | (uint)registers[even]);

    public static void Write(int[] registers, int even, double value)
    {
        var bits = BitConverter.DoubleToInt64Bits(value);
        registers[even] = (int)bits;
        registers[even + 1] = (int)(bits >> 32);
    }
}
