using Tiger.Ir.Cfg;

namespace Tiger.Backend;

internal sealed partial class Selector
{
    /// <summary>An ordinary temporary, so that it is saved only on the paths that call.</summary>
    private int returnAddress;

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
}
