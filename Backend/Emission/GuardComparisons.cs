namespace Tiger.Backend;

/// <summary>Legalisation: skips each ordered comparison of reals when an operand is a NaN.</summary>
/// <remarks>
/// <code>
/// before:  c.lt.s $f0, $f1        after:  c.eq.s $f0, $f0
///                                         bc1f   compared.1
///                                         c.eq.s $f1, $f1
///                                         bc1f   compared.1
///                                         c.lt.s $f0, $f1
///                             compared.1:
/// </code>
/// SPIM prints an exception for a NaN in <c>c.lt.s</c>, and MARS lacks the quiet <c>c.olt.s</c>. A NaN is not equal
/// to itself, so the skip leaves the flag false, which is the right answer. A constant needs no test.
/// </remarks>
internal sealed class GuardComparisons() : Pass<GuardedMips, GuardedMips>(
    "guard-comparisons", "Legalisation: keeps a NaN out of the comparisons that report one")
{
    /// <summary>The most instructions that it adds to one comparison.</summary>
    public const int MostInstructions = 4;

    public override GuardedMips Run(GuardedMips input)
    {
        var count = 0;
        return new(input.Program.Map(function => function.Expanded((instr, code) =>
        {
            if (instr.Detail is MaybeNaN operands)
                Guard(instr, operands, new($"compared.{++count}"), code);
            else
                code.Add(instr);
        })));
    }

    private static void Guard(Instr comparison, MaybeNaN operands, CodeLabel compared, List<Instr> code)
    {
        if (operands.S)
            SkipIfNaN(comparison.S);
        if (operands.T)
            SkipIfNaN(comparison.T);
        code.Add(comparison with { Detail = null });
        code.Add(Instr.Label(compared));

        void SkipIfNaN(int register)
        {
            code.Add(new(Op.CEqS, Reg.Zero, register, register, 0, comparison.Span));
            code.Add(new(Op.Bc1f, Reg.Zero, Reg.Zero, Reg.Zero, 0, comparison.Span) { Detail = compared });
        }
    }
}
