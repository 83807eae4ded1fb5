using static Tiger.Backend.CpuReg;

namespace Tiger.Backend;

/// <summary>An operand of a load or a store: <c>Offset(Base)</c>.</summary>
internal readonly record struct MemoryOperand(int Base, Immediate Offset)
{
    public MemoryOperand Plus(int bytes) => this with { Offset = Offset.Plus(bytes) };
}

/// <summary>What the <see cref="InstructionSet"/> is written in: emits instructions, as many as SPIM would.</summary>
/// <remarks>An immediate that does not fit its instruction is first built in $at.</remarks>
internal sealed class Expander(TextSegment text, AsmSymbols symbols, DiagnosticBag diagnostics)
{
    /// <summary>The statement that is being expanded.</summary>
    public Span Span { get; set; }

    public Immediate ValueOf(AsmSum sum) => symbols.Evaluate(sum);

    public double RealOf(AsmOperand operand) =>
        operand is AsmReal real ? real.Value : symbols.EvaluateNow((AsmSum)operand) ?? 0;

    /// <summary>A value that must be known now. After an error it is the least that is allowed.</summary>
    public int InRange(AsmSum sum, string what, int least, int most)
    {
        var value = symbols.EvaluateNow(sum) ?? least;
        if (value >= least && value <= most)
            return value;
        diagnostics.Add(AssemblerErrors.OutOfRange(sum.Span, what, value, least, most));
        return least;
    }

    /// <summary>The immediate of an instruction for which SPIM takes only 16 bits.</summary>
    public Immediate Narrow(AsmSum sum, int least, int most)
    {
        var value = ValueOf(sum);
        if (value.Known < least || value.Known > most)
            diagnostics.Add(SpimTraps.WideImmediate(sum.Span, value.Value, least, most));
        return value;
    }

    public int FlagOf(AsmSum sum)
    {
        var number = InRange(sum, "a condition flag", 0, FlagCount - 1);
        if (number > 0)
            diagnostics.Add(SpimTraps.OtherFlag(sum.Span));
        return Flag + number;
    }

    public void Emit(CpuOp op, int d, int s, int t = Reg.Zero, int imm = 0, CpuTraits traits = CpuTraits.None) =>
        text.Add(Make(op, d, s, t, traits) with { Imm = imm }, Span);

    public void Word(Immediate value) => text.Add(Make(CpuOp.Data, 0, 0, 0), Span, value, Relocation.Whole);

    /// <summary><c>li</c>: one instruction if either half of the value is known to be zero, or else two.</summary>
    public void Load(int d, Immediate value)
    {
        if (value.Known is { } known && (Ops.FitsUnsigned(known) || (ushort)known == 0))
        {
            Emit(CpuOp.Or, d, Reg.Zero, imm: known);
            return;
        }
        text.Add(Make(CpuOp.Or, At, Reg.Zero, Reg.Zero), Span, value, Relocation.Upper);
        text.Add(Make(CpuOp.Or, d, At, Reg.Zero), Span, value, Relocation.Lower);
    }

    /// <summary>Loads a value into $at, and gives that register.</summary>
    public int InAt(Immediate value)
    {
        Load(At, value);
        return At;
    }

    /// <summary>The same, but $zero serves for zero.</summary>
    public int InRegister(Immediate value) => value.Known == 0 ? Reg.Zero : InAt(value);

    /// <summary><c>d = s op value</c>.</summary>
    public void WithImmediate(CpuOp op, int d, int s, Immediate value)
    {
        var isLogical = op is CpuOp.And or CpuOp.Or or CpuOp.Xor;
        if (value.Known is { } known && (isLogical ? Ops.FitsUnsigned(known) : Ops.FitsSigned(known)))
            Emit(op, d, s, imm: known);
        else if (s == Reg.Zero && op is CpuOp.Or or CpuOp.Add or CpuOp.Addu)
            Load(d, value);
        else
            Emit(op, d, s, InAt(value));
    }

    public void LoadAddress(int d, MemoryOperand address)
    {
        var (register, offset) = FromGlobalPointer(address);
        if (register == Reg.Zero)
            Load(d, offset);
        else
            WithImmediate(CpuOp.Add, d, register, offset);
    }

    /// <summary>A load into <paramref name="d"/>, or a store of <paramref name="t"/>.</summary>
    public void Access(CpuOp op, int d, int t, MemoryOperand address)
    {
        var (register, offset) = FromGlobalPointer(address);
        if (offset.Known is { } known and >= short.MinValue and <= ushort.MaxValue)
        {
            if (!Ops.FitsSigned(known))
                diagnostics.Add(SpimTraps.WideOffset(Span, known));
            Emit(op, d, register, t, known);
            return;
        }
        text.Add(Make(CpuOp.Or, At, Reg.Zero, Reg.Zero), Span, offset, Relocation.UpperForOffset);
        if (register != Reg.Zero)
            Emit(CpuOp.Addu, At, At, register);
        text.Add(Make(op, d, At, t), Span, offset, Relocation.Offset);
    }

    /// <summary>A branch or a jump to a label. One that links does so in $ra.</summary>
    public void Branch(CpuOp op, int s, int t, Immediate label, CpuTraits traits = CpuTraits.None)
    {
        var link = op is CpuOp.Jal or CpuOp.Bltzal or CpuOp.Bgezal ? Reg.Ra : Reg.Zero;
        text.Add(Make(op, link, s, t, traits), Span, label, Relocation.Target);
    }

    /// <summary>A branch over the next few instructions of the same expansion.</summary>
    public void Skip(CpuOp op, int s, int t, int count) => Emit(op, Reg.Zero, s, t, text.Next + 1 + count);

    /// <summary>Sets $at to whether <c>s &lt;= bound</c> and gives true, or to the opposite and gives false.</summary>
    public bool TestAtMost(int s, Immediate bound)
    {
        if (bound.Known is { } and not int.MaxValue)
        {
            WithImmediate(CpuOp.Slt, At, s, bound.Plus(1));
            return true;
        }
        if (bound.Known is not null)
            diagnostics.Add(SpimTraps.GreatestBound(Span));
        Emit(CpuOp.Slt, At, InAt(bound), s);
        return false;
    }

    private static MemoryOperand FromGlobalPointer(MemoryOperand address) =>
        address is { Base: Reg.Zero, Offset.IsSmall: true }
            ? new(Reg.Gp, address.Offset.Plus(-StaticData.GlobalPointer))
            : address;

    private static CpuInstruction Make(CpuOp op, int d, int s, int t, CpuTraits traits = CpuTraits.None) =>
        new(op, (byte)(d == Reg.Zero ? Discard : d), (byte)s, (byte)t, 0, traits);
}
