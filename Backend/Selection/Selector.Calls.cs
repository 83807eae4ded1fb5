using System.Diagnostics;
using Tiger.Ir.Cfg;

namespace Tiger.Backend;

internal sealed partial class Selector
{
    private const int StandardInput = 0, StandardOutput = 1;

    /// <summary>An ordinary temporary, so that it is saved only on the paths that call.</summary>
    private int returnAddress;
    private HashSet<Temp>? literalTemps;

    private bool IsMain => indexes[function.Procedure] == 0;

    private void Enter()
    {
        if (!IsMain)
            returnAddress = Emit(Op.Move, Fresh(Kind.Int, "return"), Reg.Ra);
        var registers = Convention.Arguments(function.Parameters);
        for (var i = 0; i < registers.Length; i++)
        {
            if (registers[i] is { } register)
                Emit(Op.Move, Register(function.Parameters[i]), register);
        }
        for (var i = 0; i < registers.Length; i++)
        {
            if (registers[i] is null)
                Static(Op.Lw, Register(function.Parameters[i]), Reg.Zero, ArgumentWord(i));
        }
    }

    private Datum ArgumentWord(int position) => data.Scratch($"argument{position + 1}");

    private void Call(Call call)
    {
        var registers = Convention.Arguments(call.Arguments);
        for (var i = 0; i < registers.Length; i++)
        {
            if (registers[i] is null)
                Static(Op.Sw, Reg.Zero, Register(call.Arguments[i]), ArgumentWord(i));
        }

        // The last first: f(x, y) often passes its own parameters on, one place further along or in the same place.
        ulong reads = 0;
        for (var i = registers.Length - 1; i >= 0; i--)
        {
            if (registers[i] is { } register)
                reads |= Reg.Bit(Put(register, call.Arguments[i]));
        }
        var result = call.Callee.Result == Kind.None ? Reg.Zero : Convention.Result(call.Callee.Result);
        Emit(Op.Jal, Reg.Zero, detail: new Linkage(reads, Reg.SetOf(Reg.Ra, result), indexes[call.Callee]));
        if (call.Target is not null)
            Emit(Op.Move, Register(call.Target), result);
    }

    private void Return(Operand? value)
    {
        if (IsMain)
        {
            Halt(Integer.Zero);
            return;
        }
        var result = value is null ? 0 : Reg.Bit(Put(Convention.Result(value.Kind), value));
        Emit(Op.Jr, Reg.Zero, returnAddress, detail: new Linkage(result));
    }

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
            (Routine.Print, [var text]) => Print(text),
            (Routine.PrintInt, [var value]) => SystemCall(Service.PrintInt, [Put(Reg.A0, value)]),
            (Routine.PrintByte, [var value]) => SystemCall(Service.PrintByte, [Put(Reg.A0, value)]),
            (Routine.PrintReal, [var value]) => SystemCall(Service.PrintReal, [Put(Reg.F12, value)]),
            (Routine.Allocate, [var bytes]) => SystemCall(Service.Allocate, [Pass(Reg.A0, Register(bytes))], Reg.V0),
            (Routine.ReadInt, _) => SystemCall(Service.ReadInt, [], Reg.V0),
            (Routine.ReadReal, _) => SystemCall(Service.ReadReal, [], Reg.F0),
            (Routine.ReadByte, _) => ReadByte(),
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

    /// <summary>Only <c>write</c> can print a zero byte, but a literal without one takes fewer instructions.</summary>
    private int Print(Operand operand)
    {
        if (operand is Text text && EndsAtZero(text))
            return SystemCall(Service.PrintString, [Static(Op.Addiu, Reg.A0, Reg.Zero, data.Of(text), offset: 4)]);
        var source = Register(operand);
        if (operand is Temp temp && (literalTemps ??= FindLiteralTemps()).Contains(temp))
            return SystemCall(Service.PrintString, [Immediate(Op.Addiu, Reg.A0, source, 4)]);
        Immediate(Op.Lw, Reg.A2, source, 0);
        Immediate(Op.Addiu, Reg.A1, source, 4);
        Pass(Reg.A0, Register(StandardOutput));
        return SystemCall(Service.Write, [Reg.A0, Reg.A1, Reg.A2], Reg.V0);
    }

    private static bool EndsAtZero(Text text) => !text.Bytes.Contains('\0');

    /// <summary>The temporaries that hold only such literals, as in <c>print(if c then "O" else ".")</c>.</summary>
    private HashSet<Temp> FindLiteralTemps()
    {
        var writes = function.Blocks.SelectMany(block => block.Body).Where(quad => quad.Target?.Kind == Kind.Reference)
            .ToLookup(quad => quad is Move { Source: Text text } && EndsAtZero(text), quad => quad.Target!);
        return [.. writes[true].Except(writes[false]).Except(function.Parameters)];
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
}
