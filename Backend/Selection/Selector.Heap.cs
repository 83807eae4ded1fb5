namespace Tiger.Backend;

internal sealed partial class Selector
{
    private int Sbrk(Operand bytes) => SystemCall(Service.Allocate, [Pass(Reg.A0, Register(bytes))], Reg.V0);

    /// <summary>A size that is no constant is the index of its class, in a table at a fixed offset from $gp.</summary>
    private int Allocate(Operand bytes, Contents contents)
    {
        var request = new Request(contents, Number(bytes));
        if (request.Bytes is not null)
            return Emit(Op.Allocate, Fresh(Kind.Reference), detail: request);
        var size = Register(bytes);
        return Emit(Op.Allocate, Fresh(Kind.Reference), size, Emit(Op.Addu, Fresh(), size, Reg.Gp), detail: request);
    }

    private int Keep(Operand reference) =>
        reference is Constant ? Reg.Zero : Emit(Op.Keep, Reg.Zero, Register(reference));
}
