using Tiger.Ir.Cfg;

namespace Tiger.Backend;

internal sealed partial class Selector
{
    /// <summary>Without frames it is an ordinary temporary, so that it is saved only on the paths that call.</summary>
    private int returnAddress = Reg.Ra;

    private bool IsMain => indexes[function.Procedure] == 0;

    private void Enter()
    {
        if (convention.HasFrames)
            FindFrameAddresses();
        else if (!IsMain)
            returnAddress = Emit(Op.Move, Fresh(Kind.Int, "return"), Reg.Ra);
        var registers = convention.Arguments(function.Parameters);
        for (var i = 0; i < registers.Length; i++)
        {
            if (registers[i] is { } register)
                Receive(function.Parameters[i], register);
        }
        for (var i = 0; i < registers.Length; i++)
        {
            if (registers[i] is null)
                AccessArgument(Op.Lw, Register(function.Parameters[i]), Reg.Zero, i, onStackFrom: Reg.Fp);
        }
    }

    /// <summary>A real may come in an integer register.</summary>
    private void Receive(Temp parameter, int register) =>
        Emit(Bank.Of(parameter.Kind) == Bank.Of(register) ? Op.Move : Op.Mtc1, Register(parameter), register);

    private int Send(Operand argument, int register) => Bank.Of(argument.Kind) == Bank.Of(register)
        ? Put(register, argument)
        : Emit(Op.Mfc1, register, Register(argument));

    /// <summary>An argument that has no register is on the stack or, with no argument area, in a static word.</summary>
    private void AccessArgument(Op op, int d, int t, int position, int onStackFrom)
    {
        if (convention.ArgumentAreaBytes == 0)
            Static(op, d, t, data.Scratch($"argument{position + 1}"));
        else
            Emit(op, d, onStackFrom, t, SlotRegion.OffsetOfParameter(position), new Remark($"argument {position + 1}"));
    }

    private void Call(Call call)
    {
        var registers = convention.Arguments(call.Arguments);
        for (var i = 0; i < registers.Length; i++)
        {
            if (registers[i] is null)
                AccessArgument(Op.Sw, Reg.Zero, Register(call.Arguments[i]), i, onStackFrom: Reg.Sp);
        }

        // The last first: f(x, y) often passes its own parameters on, one place further along or in the same place.
        ulong reads = 0;
        for (var i = registers.Length - 1; i >= 0; i--)
        {
            if (registers[i] is { } register)
                reads |= Reg.Bit(Send(call.Arguments[i], register));
        }
        if (call.Callee.Level is { } level)
            code[^1] = code[^1] with { Detail = new Remark($"static link for {level.Name}") };
        MakeRoomForArguments(call.Arguments.Length);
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
}
