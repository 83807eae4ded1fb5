namespace Tiger.Backend;

/// <summary>Divmod fusion: takes the quotient and the remainder of the same two numbers from one division.</summary>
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
internal sealed class ShareDivisions() : Pass<VirtualMips, VirtualMips>(
    "share-divisions", "Divmod fusion: takes a quotient and its remainder from one division")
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
                if (instr.Op is Op.Mflo or Op.Mfhi && EarlierDivision(code) is { } earlier)
                {
                    temps.Add(new("", Kind.Int));
                    Share(code, earlier, Reg.FirstTemp + temps.Count - 1);
                }
            }
        });
        return shared with { Temps = temps.ToImmutable() };
    }));

    /// <summary>The code ends with a division. This finds an earlier one like it, taken for the other answer.</summary>
    private static int? EarlierDivision(List<Instr> code)
    {
        var division = code[^2];
        for (var i = code.Count - 3; i >= Math.Max(0, code.Count - Reach); i--)
        {
            var changesOperand = code[i].D != Reg.Zero && division.Reads(code[i].D);
            if (code[i].Op == Op.Jal || changesOperand)
                break;
            var isSameDivision = code[i] == division with { Span = code[i].Span };
            if (isSameDivision && code[i + 1].Op != code[^1].Op)
                return i;
        }
        return null;
    }

    /// <summary>Drops the division that ends the code, and fetches its answer after the earlier one.</summary>
    private static void Share(List<Instr> code, int earlier, int temp)
    {
        // A division that may overflow comes after an mtlo or an mthi, which presets its answer for that case.
        var preset = code[^3].Op is Op.Mtlo or Op.Mthi ? code[^3] : null;
        var fetch = code[^1];
        var dropped = preset is null ? 2 : 3;
        code.RemoveRange(code.Count - dropped, dropped);
        code.Add(Instr.Move(fetch.D, temp, fetch.Span));
        code.Insert(earlier + 2, fetch with { D = temp });
        if (preset is not null)
            code.Insert(earlier, preset);
    }
}
