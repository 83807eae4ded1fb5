namespace Tiger.Backend;

/// <summary>Takes the quotient and the remainder of the same two numbers from one division.</summary>
/// <remarks>
/// <code>
/// before:  div  %n, %ten        after:  div  %n, %ten
///          mfhi %digit                  mfhi %digit
///          ...                          mflo %t1
///          div  %n, %ten                ...
///          mflo %n                      move %n, %t1
/// </code>
/// A <c>mul</c> overwrites both answers, so the second is fetched at once.
/// </remarks>
internal sealed class ShareDivisions()
    : Pass<VirtualMips, VirtualMips>("share-divisions", "takes a quotient and its remainder from one division")
{
    /// <summary>The most instructions between the two divisions.</summary>
    private const int Reach = 40;

    public override VirtualMips Run(VirtualMips input) => new(input.Program.Map(function =>
    {
        var temps = function.Temps.ToBuilder();
        var shared = function.Rewritten((block, code) =>
        {
            foreach (var instr in function.Blocks[block].Code)
            {
                code.Add(instr);
                if (instr.Op is Op.Mflo or Op.Mfhi && Twin(code) is { } twin)
                {
                    temps.Add(new("", Kind.Int));
                    Share(code, twin, Reg.FirstTemp + temps.Count - 1);
                }
            }
        });
        return shared with { Temps = temps.ToImmutable() };
    }));

    /// <summary>The code ends with a division. This finds an earlier one like it, taken for the other answer.</summary>
    private static int? Twin(List<Instr> code)
    {
        var division = code[^2];
        for (var i = code.Count - 3; i >= Math.Max(0, code.Count - Reach); i--)
        {
            if (code[i].Op == Op.Jal || (code[i].D != Reg.Zero && division.Reads(code[i].D)))
                break;
            if (code[i] == division with { Span = code[i].Span } && code[i + 1].Op != code[^1].Op)
                return i;
        }
        return null;
    }

    private static void Share(List<Instr> code, int twin, int temp)
    {
        var (fetch, preset) = (code[^1], code[^3].Op is Op.Mtlo or Op.Mthi ? code[^3] : null);
        var dropped = preset is null ? 2 : 3;
        code.RemoveRange(code.Count - dropped, dropped);
        code.Add(Instr.Move(fetch.D, temp, fetch.Span));
        code.Insert(twin + 2, fetch with { D = temp });
        if (preset is not null)
            code.Insert(twin, preset);
    }
}
