using static Tiger.Backend.CpuReg;
using static Tiger.Backend.OperandKinds;

namespace Tiger.Backend;

/// <summary>The rows of floating point.</summary>
internal sealed partial class InstructionSet
{
    private void AddReals()
    {
        AddPrecision("s", Fpr, CpuTraits.None);
        AddPrecision("d", FprPair, CpuTraits.Wide);
        Row("cvt.d.s", FprPair, Fpr, (x, d, s) => x.Emit(CpuOp.ConvertReal, d, s, traits: CpuTraits.WideD));
        Row("cvt.s.d", Fpr, FprPair, (x, d, s) => x.Emit(CpuOp.ConvertReal, d, s, traits: CpuTraits.WideS));
        Row("mfc1", Gpr, AnyAsFpr, (x, d, s) => x.Emit(CpuOp.Move, d, s));
        Row("mtc1", Gpr, AnyAsFpr, (x, s, d) => x.Emit(CpuOp.Move, d, s));
        Row("mfc1.d", GprPair, FprPair, (x, d, s) => MovePair(x, d, s));
        Row("mtc1.d", GprPair, FprPair, (x, s, d) => MovePair(x, d, s));
        Row("movt", Gpr, Gpr, ConditionFlag, (x, d, s, flag) => x.Emit(CpuOp.Movn, d, s, flag));
        Row("movf", Gpr, Gpr, ConditionFlag, (x, d, s, flag) => x.Emit(CpuOp.Movz, d, s, flag));
        Row("li.s", Fpr, RealNumber, (x, d, value) => LoadBits(x, d, BitConverter.SingleToInt32Bits((float)value)));
        Row("li.d", FprPair, RealNumber, (x, d, value) =>
        {
            var bits = BitConverter.DoubleToInt64Bits(value);
            LoadBits(x, d, (int)bits);
            LoadBits(x, d + 1, (int)(bits >> 32));
        });
    }

    private void AddPrecision(string format, OperandKind<int> real, CpuTraits wide)
    {
        var unary = wide & ~CpuTraits.WideT;
        foreach (var (name, op) in Arithmetics)
            Row($"{name}.{format}", real, real, real, (x, d, s, t) => x.Emit(op, d, s, t, traits: wide));
        foreach (var (name, op) in Unaries)
            Row($"{name}.{format}", real, real, (x, d, s) => x.Emit(op, d, s, traits: unary));
        foreach (var (name, op) in Roundings)
            Row($"{name}.w.{format}", Fpr, real, (x, d, s) => x.Emit(op, d, s, traits: wide & CpuTraits.WideS));
        Row($"cvt.{format}.w", real, Fpr, (x, d, s) => x.Emit(CpuOp.FromWord, d, s, traits: wide & CpuTraits.WideD));
        foreach (var (byRegister, byFlag, op) in new[] { ("movn", "movt", CpuOp.Movn), ("movz", "movf", CpuOp.Movz) })
        {
            Row($"{byRegister}.{format}", real, real, Gpr, (x, d, s, t) => x.Emit(op, d, s, t, traits: unary));
            Row($"{byFlag}.{format}", real, real, ConditionFlag, (x, d, s, t) => x.Emit(op, d, s, t, traits: unary));
        }
        foreach (var (outcomes, condition) in Conditions.Index())
        {
            Row($"c.{condition}.{format}", real, real, (x, s, t) => Compare(x, Flag, s, t));
            Row($"c.{condition}.{format}", ConditionFlag, real, real, Compare);

            void Compare(Expander x, int flag, int s, int t) =>
                x.Emit(CpuOp.CompareReal, flag, s, t, outcomes, wide & ~CpuTraits.WideD);
        }
    }

    private static (string, CpuOp)[] Arithmetics =>
        [("add", CpuOp.AddReal), ("sub", CpuOp.SubReal), ("mul", CpuOp.MulReal), ("div", CpuOp.DivReal)];

    private static (string, CpuOp)[] Unaries =>
        [("mov", CpuOp.Move), ("abs", CpuOp.AbsReal), ("neg", CpuOp.NegReal), ("sqrt", CpuOp.SqrtReal)];

    /// <summary>SPIM's <c>cvt.w</c> truncates.</summary>
    private static (string, CpuOp)[] Roundings =>
    [
        ("cvt", CpuOp.Trunc), ("trunc", CpuOp.Trunc), ("round", CpuOp.Round), ("ceil", CpuOp.Ceil),
        ("floor", CpuOp.Floor),
    ];

    /// <summary>The index of each is its set of <see cref="RealOutcomes"/>.</summary>
    private static string[] Conditions =>
        ["f", "un", "eq", "ueq", "olt", "ult", "ole", "ule", "sf", "ngle", "seq", "ngl", "lt", "nge", "le", "ngt"];

    private static void LoadBits(Expander x, int d, int bits) => x.Emit(CpuOp.Move, d, x.InAt(new(bits)));

    private static void MovePair(Expander x, int d, int s)
    {
        x.Emit(CpuOp.Move, d, s);
        x.Emit(CpuOp.Move, d + 1, s + 1);
    }
}
