using System.Diagnostics;
using Tiger.Ir.Cfg;

namespace Tiger.Backend;

internal sealed partial class Selector
{
    private const int StandardInput = 0, StandardOutput = 1, StandardError = 2;

    /// <summary>A string's bytes follow its length.</summary>
    private const int FirstByte = 4;

    private Datum LibraryScratch => data.Scratch("scratch", Routines.ScratchBytes);

    private void Halt(Operand status)
    {
        if (Number(status) == 0)
            SystemCall(Service.Exit, [], op: Op.Exit);
        else
            SystemCall(Service.ExitWithStatus, [Put(Reg.A0, status)], op: Op.Exit);
    }

    private void Invoke(Invoke invoke)
    {
        var result = (invoke.Routine, invoke.Arguments) switch
        {
            (Routine.Print, [var text]) => Routines.IsPlainText(text) ? PrintPlain(text) : Write(text),
            (Routine.PrintError, [var text]) => Write(text, StandardError),
            (Routine.PrintPlain, [var text]) => PrintPlain(text),
            (Routine.PrintPiece, [var text, var first, var stop]) => PrintPiece(Register(text), first, stop),
            (Routine.PrintInt, [var value]) => SystemCall(Service.PrintInt, [Put(Reg.A0, value)]),
            (Routine.PrintByte, [var value]) => SystemCall(Service.PrintByte, [Put(Reg.A0, value)]),
            (Routine.PrintReal, [var value]) => SystemCall(Service.PrintReal, [Put(Reg.F12, value)]),
            (Routine.Allocate, [var bytes]) => isCollected ? Allocate(bytes, invoke.Site.Contents) : Sbrk(bytes),
            (Routine.Keep, [_, var reference]) => Keep(reference),
            (Routine.Sbrk, [var bytes]) => Sbrk(bytes),
            (Routine.Load, [var address, Integer offset]) => Immediate(Op.Lw, Fresh(), Register(address), offset.Value),
            (Routine.Store, [var address, Integer offset, var word]) =>
                Emit(Op.Sw, Reg.Zero, Register(address), Register(word), offset.Value),
            (Routine.ShiftLeft, [var value, var count]) => Emit(Op.Sllv, Fresh(), Register(value), Register(count)),
            (Routine.ReadInt, _) => SystemCall(Service.ReadInt, [], Reg.V0),
            (Routine.ReadReal, _) => SystemCall(Service.ReadReal, [], Reg.F0),
            (Routine.ReadByte, _) => ReadByte(),
            (Routine.ReadKey, _) => ReadKey(),
            (Routine.Platform, _) => Static(Op.Lw, Fresh(), Reg.Zero, data.Platform()),
            (Routine.BitsOfReal, [var real]) => Emit(Op.Mfc1, Fresh(), Register(real)),
            (Routine.RealOfBits, [var bits]) => Emit(Op.Mtc1, Fresh(Kind.Real), Register(bits)),
            (Routine.ScratchAt, [var index]) => AccessScratch(Op.Lbu, Fresh(), Reg.Zero, index),
            (Routine.SetScratch, [var index, var value]) => AccessScratch(Op.Sb, Reg.Zero, Register(value), index),
            _ => throw new UnreachableException($"{invoke.Routine} is no system call"),
        };
        if (invoke.Target is not null)
            Emit(Op.Move, Register(invoke.Target), result);
    }

    /// <summary>A constant that goes by way of a temporary can be hoisted, and keep its register in a loop.</summary>
    private int Pass(int register, int temp) => Emit(Op.Move, register, temp);

    private int SystemCall(Service service, ReadOnlySpan<int> arguments, int result = Reg.Zero, Op op = Op.Syscall)
    {
        if (result == Reg.V0)
            Immediate(Op.Li, Reg.V0, Reg.Zero, (int)service);
        else
            Pass(Reg.V0, Register((int)service));
        Emit(op, Reg.Zero, detail: new Linkage(Reg.SetOf(arguments) | Reg.Bit(Reg.V0), Reg.Bit(result)));
        return result;
    }

    private int Write(Operand text, int descriptor = StandardOutput)
    {
        var source = Register(text);
        Immediate(Op.Lw, Reg.A2, source, 0);
        Immediate(Op.Addiu, Reg.A1, source, FirstByte);
        Pass(Reg.A0, Register(descriptor));
        return SystemCall(Service.Write, [Reg.A0, Reg.A1, Reg.A2], Reg.V0);
    }

    /// <summary>A literal is followed by a zero byte.</summary>
    private int PrintPlain(Operand text)
    {
        var bytes = text is Text literal
            ? Static(Op.Addiu, Reg.A0, Reg.Zero, data.Of(literal), FirstByte)
            : Immediate(Op.Addiu, Reg.A0, Register(text), FirstByte);
        return SystemCall(Service.PrintString, [bytes]);
    }

    /// <summary>For the length of the call, a zero takes the place of the byte after the piece.</summary>
    private int PrintPiece(int text, Operand first, Operand stop)
    {
        var end = Emit(Op.Addu, Fresh(Kind.Interior), text, Register(stop));
        var displaced = Immediate(Op.Lbu, Fresh(), end, FirstByte);
        Emit(Op.Sb, Reg.Zero, end, Reg.Zero, FirstByte);
        var start = Emit(Op.Addu, Fresh(Kind.Interior), text, Register(first));
        SystemCall(Service.PrintString, [Immediate(Op.Addiu, Reg.A0, start, FirstByte)]);
        return Emit(Op.Sb, Reg.Zero, end, displaced, FirstByte);
    }

    /// <summary>SPIM's call for a character cannot tell the end of input from a newline, so use <c>read</c>.</summary>
    private int ReadByte()
    {
        var buffer = data.Scratch("input");
        Pass(Reg.A0, Immediate(Op.Li, Fresh(), Reg.Zero, StandardInput));
        Pass(Reg.A1, Static(Op.Addiu, Fresh(), Reg.Zero, buffer));
        Pass(Reg.A2, Register(1));
        SystemCall(Service.Read, [Reg.A0, Reg.A1, Reg.A2], Reg.V0);

        // The count less one is 0 after a byte, and all ones at the end.
        var atEnd = Immediate(Op.Addiu, Fresh(), Reg.V0, -1);
        return Emit(Op.Or, Fresh(), Static(Op.Lbu, Fresh(), Reg.Zero, buffer), atEnd);
    }

    /// <summary>Reads a string of one byte. Its closing zero overwrites our 1, unless the input has ended.</summary>
    private int ReadKey()
    {
        var buffer = data.Scratch("input");
        Static(Op.Sb, Reg.Zero, Register(1), buffer, offset: 1);
        Static(Op.Addiu, Reg.A0, Reg.Zero, buffer);
        Immediate(Op.Li, Reg.A1, Reg.Zero, 2);
        SystemCall(Service.ReadString, [Reg.A0, Reg.A1]);

        // At the end the string is empty, so this is 0 - 1.
        var atEnd = Static(Op.Lbu, Fresh(), Reg.Zero, buffer, offset: 1);
        return Emit(Op.Subu, Fresh(), Static(Op.Lbu, Fresh(), Reg.Zero, buffer), atEnd);
    }

    private int AccessScratch(Op op, int d, int t, Operand index) =>
        Emit(op, d, Emit(Op.Addu, Fresh(), Reg.Gp, Register(index)), t, LibraryScratch.Offset, LibraryScratch);
}
