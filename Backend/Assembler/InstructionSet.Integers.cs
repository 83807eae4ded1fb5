using static Tiger.Backend.CpuReg;
using static Tiger.Backend.OperandKinds;
using static Tiger.Backend.Reg;

namespace Tiger.Backend;

/// <summary>The rows that compute with integers.</summary>
internal sealed partial class InstructionSet
{
    private void AddArithmetic()
    {
        Arithmetic("add", "addi", CpuOp.Add, Signed16);
        Arithmetic("addu", "addiu", CpuOp.Addu, Signed16);
        Arithmetic("slt", "slti", CpuOp.Slt, Signed16);
        Arithmetic("sltu", "sltiu", CpuOp.Sltu, Signed16);
        Arithmetic("and", "andi", CpuOp.And, Unsigned16);
        Arithmetic("or", "ori", CpuOp.Or, Unsigned16);
        Arithmetic("xor", "xori", CpuOp.Xor, Unsigned16);
        Subtraction("sub", "neg", CpuOp.Sub, CpuOp.Add);
        Subtraction("subu", "negu", CpuOp.Subu, CpuOp.Addu);
        OnRegisters("nor", (x, d, s, t) => x.Emit(CpuOp.Nor, d, s, t));
        Row("nor", Gpr, Unsigned16, (x, d, value) => x.Emit(CpuOp.Nor, d, d, x.InRegister(value)));
        Row("not", Gpr, Gpr, (x, d, s) => x.Emit(CpuOp.Nor, d, s));
        Row("clz", Gpr, Gpr, (x, d, s) => x.Emit(CpuOp.Clz, d, s));
        Row("clo", Gpr, Gpr, (x, d, s) => x.Emit(CpuOp.Clo, d, s));
        Row("abs", Gpr, Gpr, (x, d, s) =>
        {
            if (d != s)
                x.Emit(CpuOp.Move, d, s);
            x.Skip(CpuOp.Bgez, s, Zero, 1);
            x.Emit(CpuOp.Sub, d, Zero, s);
        });
    }

    private void Arithmetic(string name, string immediateName, CpuOp op, OperandKind<Immediate> narrow)
    {
        Row(name, Gpr, Gpr, Gpr, (x, d, s, t) => x.Emit(op, d, s, t));
        OnImmediate(name, Imm, (x, d, s, value) => x.WithImmediate(op, d, s, value));
        OnImmediate(immediateName, narrow, (x, d, s, value) => x.WithImmediate(op, d, s, value));
    }

    private void Subtraction(string name, string negation, CpuOp subtract, CpuOp add)
    {
        Row(name, Gpr, Gpr, Gpr, (x, d, s, t) => x.Emit(subtract, d, s, t));
        Row(negation, Gpr, Gpr, (x, d, s) => x.Emit(subtract, d, Zero, s));
        OnImmediate(name, Imm, (x, d, s, value) =>
        {
            if (value.Known is { } known)
                x.WithImmediate(add, d, s, new(-known));
            else
                x.Emit(subtract, d, s, x.InAt(value));
        });
    }

    private void AddShifts()
    {
        foreach (var (name, op) in new[] { ("sll", CpuOp.Sll), ("srl", CpuOp.Srl), ("sra", CpuOp.Sra) })
        {
            foreach (var spelling in new[] { name, $"{name}v" })
            {
                Row(spelling, Gpr, Gpr, Gpr, (x, d, s, t) => x.Emit(op, d, s, t));
                Row(spelling, Gpr, Gpr, Distance, (x, d, s, distance) => x.Emit(op, d, s, imm: distance));
            }
            Row($"{name}v", Gpr, Distance, (x, d, distance) => x.Emit(op, d, d, imm: distance));
        }
        Rotation("rol", CpuOp.Sll, CpuOp.Srl);
        Rotation("ror", CpuOp.Srl, CpuOp.Sll);
    }

    private void Rotation(string name, CpuOp forward, CpuOp back)
    {
        Row(name, Gpr, Gpr, Gpr, (x, d, s, t) =>
        {
            x.Emit(CpuOp.Subu, At, Zero, t);
            x.Emit(back, At, s, At);
            x.Emit(forward, d, s, t);
            x.Emit(CpuOp.Or, d, d, At);
        });
        Row(name, Gpr, Gpr, Distance, (x, d, s, distance) => Rotate(x, forward, back, d, s, distance));
    }

    private static void Rotate(Expander x, CpuOp forward, CpuOp back, int d, int s, int distance)
    {
        x.Emit(back, At, s, imm: -distance & 31);
        x.Emit(forward, d, s, imm: distance);
        x.Emit(CpuOp.Or, d, d, At);
    }

    private void AddProducts()
    {
        foreach (var op in new[] { CpuOp.Mult, CpuOp.Multu, CpuOp.Madd, CpuOp.Maddu, CpuOp.Msub, CpuOp.Msubu })
            Row(MnemonicOf(op), Gpr, Gpr, (x, s, t) => x.Emit(op, Zero, s, t));
        Row("mul", Gpr, Gpr, Gpr, (x, d, s, t) => x.Emit(CpuOp.Mul, d, s, t));
        Row("mul", Gpr, Gpr, Imm, (x, d, s, value) => x.Emit(CpuOp.Mul, d, s, x.InAt(value)));
        CheckedProduct("mulo", CpuOp.Mult);
        CheckedProduct("mulou", CpuOp.Multu);
        Row("div", Gpr, Gpr, (x, s, t) => x.Emit(CpuOp.Div, Zero, s, t));
        Row("divu", Gpr, Gpr, (x, s, t) => x.Emit(CpuOp.Divu, Zero, s, t));
        Division("div", CpuOp.Div, Lo);
        Division("divu", CpuOp.Divu, Lo);
        Division("rem", CpuOp.Div, Hi);
        Division("remu", CpuOp.Divu, Hi);
    }

    private void CheckedProduct(string name, CpuOp op)
    {
        Row(name, Gpr, Gpr, Gpr, Multiply);
        Row(name, Gpr, Gpr, Imm, (x, d, s, value) =>
        {
            if (value.Known == 0)
                x.Load(d, value);
            else
                Multiply(x, d, s, x.InAt(value));
        });

        void Multiply(Expander x, int d, int s, int t)
        {
            x.Emit(op, Zero, s, t);
            if (d == Zero)
                return;
            x.Emit(CpuOp.Move, At, Hi);
            if (op == CpuOp.Mult)
            {
                x.Emit(CpuOp.Move, d, Lo);
                x.Emit(CpuOp.Sra, d, d, imm: 31);
            }
            x.Skip(CpuOp.Beq, At, op == CpuOp.Mult ? d : Zero, 1);
            x.Emit(CpuOp.Break, Zero, Zero, imm: (int)BreakCause.Overflow);
            x.Emit(CpuOp.Move, d, Lo);
        }
    }

    private void Division(string name, CpuOp op, int result)
    {
        Row(name, Gpr, Gpr, Gpr, (x, d, s, t) => Divide(x, d, s, t, mayBeZero: true));
        Row(name, Gpr, Gpr, Imm, (x, d, s, value) => Divide(x, d, s, x.InAt(value), value.Known is null or 0));

        // With $zero for its target it is the machine's own instruction, as GNU's assembler writes it.
        void Divide(Expander x, int d, int s, int t, bool mayBeZero)
        {
            if (d != Zero && mayBeZero)
            {
                x.Skip(CpuOp.Bne, t, Zero, 1);
                x.Emit(CpuOp.Break, Zero, Zero, imm: (int)BreakCause.ZeroDivisor);
            }
            x.Emit(op, Zero, s, t);
            if (d != Zero)
                x.Emit(CpuOp.Move, d, result);
        }
    }

    private void AddComparisons()
    {
        OnRegisters("seq", (x, d, s, t) => SetByEquality(x, d, s, t, ifEqual: 1));
        OnRegisters("sne", (x, d, s, t) => SetByEquality(x, d, s, t, ifEqual: 0));
        foreach (var (suffix, less) in new[] { ("", CpuOp.Slt), ("u", CpuOp.Sltu) })
        {
            OnRegisters($"sgt{suffix}", (x, d, s, t) => x.Emit(less, d, t, s));
            OnRegisters($"sle{suffix}", (x, d, s, t) => SetIfAtMost(x, less, d, s, t));
            OnRegisters($"sge{suffix}", (x, d, s, t) => SetIfAtMost(x, less, d, t, s));
        }
    }

    private static void SetByEquality(Expander x, int d, int s, int t, int ifEqual)
    {
        x.Skip(CpuOp.Beq, s, t, 2);
        x.Load(d, new(1 - ifEqual));
        x.Skip(CpuOp.Beq, Zero, Zero, 1);
        x.Load(d, new(ifEqual));
    }

    private static void SetIfAtMost(Expander x, CpuOp less, int d, int s, int t)
    {
        x.Skip(CpuOp.Bne, s, t, 2);
        x.Load(d, new(1));
        x.Skip(CpuOp.Beq, Zero, Zero, 1);
        x.Emit(less, d, s, t);
    }

    private void AddMoves()
    {
        Row("li", Gpr, Imm, (x, d, value) => x.Load(d, value));
        Row("lui", Gpr, UpperHalf, (x, d, value) => x.Load(d, new(value)));
        Row("la", Gpr, Location, (x, d, address) => x.LoadAddress(d, address));
        Row("move", Gpr, Gpr, (x, d, s) => x.Emit(CpuOp.Move, d, s));
        Row("movn", Gpr, Gpr, Gpr, (x, d, s, t) => x.Emit(CpuOp.Movn, d, s, t));
        Row("movz", Gpr, Gpr, Gpr, (x, d, s, t) => x.Emit(CpuOp.Movz, d, s, t));
        Row("mflo", Gpr, (x, d) => x.Emit(CpuOp.Move, d, Lo));
        Row("mfhi", Gpr, (x, d) => x.Emit(CpuOp.Move, d, Hi));
        Row("mtlo", Gpr, (x, s) => x.Emit(CpuOp.Move, Lo, s));
        Row("mthi", Gpr, (x, s) => x.Emit(CpuOp.Move, Hi, s));
        foreach (var name in new[] { "nop", "ssnop", "sync" })
            Row(name, x => x.Emit(CpuOp.Move, Zero, Zero));
    }

    private static string MnemonicOf(CpuOp op) => op.ToString().ToLowerInvariant();

    /// <summary>An operation on two registers, whose second may also be written as a number.</summary>
    private void OnRegisters(string name, Action<Expander, int, int, int> expand)
    {
        Row(name, Gpr, Gpr, Gpr, expand);
        Row(name, Gpr, Gpr, Imm, (x, d, s, value) => expand(x, d, s, x.InRegister(value)));
    }

    /// <summary>An operation with a number, whose source may be left out when it is the target.</summary>
    private void OnImmediate<T>(string name, OperandKind<T> kind, Action<Expander, int, int, T> expand)
    {
        Row(name, Gpr, Gpr, kind, expand);
        Row(name, Gpr, kind, (x, d, value) => expand(x, d, d, value));
    }
}
