namespace Tiger.Backend;

/// <summary>Values that go into a function in registers and come back out in the same ones.</summary>
internal static class HiddenArguments
{
    /// <summary>Adds a call or a return that hands over the registers; a call also takes them back.</summary>
    /// <param name="tempOf">For each of the registers, the temporary that has its value in this function.</param>
    public static void Pass(Instr instr, ulong registers, int[] tempOf, List<Instr> code)
    {
        var (linkage, returned) = ((Linkage)instr.Detail!, instr.Op == Op.Jal ? registers : 0);
        code.AddRange(registers.Members().Select(register => Instr.Move(register, tempOf[register], instr.Span)));
        code.Add(instr with { Detail = linkage with { Reads = linkage.Reads | registers, Writes = linkage.Writes | returned } });
        code.AddRange(returned.Members().Select(register => Instr.Move(tempOf[register], register, instr.Span)));
    }
}
