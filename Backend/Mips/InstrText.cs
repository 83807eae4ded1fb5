using System.Globalization;
using System.Text;

namespace Tiger.Backend;

/// <summary>Writes instructions as assembly. Temporaries are <c>%name</c>, numbered in the order met.</summary>
internal sealed class InstrText(MachineProgram? program = null, MachineFunction? function = null)
{
    private const int OperandColumn = 12, CommentColumn = 36, LongestComment = 40;

    private readonly string?[] tempNames = new string?[function?.RegisterCount ?? 0];
    private readonly NameSupply names = new();
    private readonly StringBuilder text = new();

    public static string BlockName(int block) => $"B{block}";

    /// <summary>One that already has the names that a listing of the function gives.</summary>
    public static InstrText AsListed(MachineProgram program, MachineFunction function)
    {
        var text = new InstrText(program, function);
        foreach (var instr in function.Blocks.SelectMany(block => block.Code))
            text.Of(instr);
        return text;
    }

    public string NameOf(int register) => Reg.IsTemp(register)
        ? tempNames[register] ??= "%" + names.Fresh(function!.InfoOf(register).Name)
        : Reg.Name(register);

    /// <param name="next">For a terminator in a graph, the blocks that it leads to.</param>
    public string Of(Instr instr, int[]? next = null)
    {
        if (instr is { Op: Op.Label, Detail: CodeLabel label })
            return label.Name + ":";
        var (mnemonic, operands) = instr.Op.Syntax(IsReal(instr.D) || IsReal(instr.T));
        text.Clear().Append("    ").Append(mnemonic);
        if (operands != "")
            PadTo(OperandColumn);
        foreach (var letter in operands)
        {
            _ = letter switch
            {
                'd' => text.Append(NameOf(instr.D)),
                's' => text.Append(NameOf(instr.S)),
                't' => text.Append(NameOf(instr.T)),
                'i' => text.Append(CultureInfo.InvariantCulture, $"{instr.Imm}"),
                'l' => text.Append(Target(instr, next)),
                _ => text.Append(letter),
            };
        }
        if (instr.Detail is Datum datum)
            PadTo(CommentColumn).Append("# ").Append(Describe(datum));
        else if (instr.Detail is Remark remark)
            PadTo(CommentColumn).Append("# ").Append(Names.Printable(remark.Text));
        return text.ToString();
    }

    private static string Describe(Datum datum)
    {
        var described = datum.Kind switch
        {
            DatumKind.String => new Text(Encoding.Latin1.GetString(datum.Bytes.AsSpan(4..^1))).ToString(),
            DatumKind.Real => new Real(BitConverter.ToInt32(datum.Bytes)).ToString(),
            _ => datum.Label,
        };
        return described.Length <= LongestComment ? described : datum.Label;
    }

    private bool IsReal(int register) => (function?.BankOf(register) ?? Bank.Of(register)) == Bank.Reals;

    private StringBuilder PadTo(int column) => text.Append(' ', Math.Max(1, column - text.Length));

    private string Target(Instr instr, int[]? next) => (instr.Detail, next) switch
    {
        (CodeLabel symbol, _) => symbol.Name,
        (Guard guard, _) =>
            $"{guard.Demand.Describe(Operand(guard.Value, instr.S), Operand(guard.Limit, instr.T))} else {guard.Fault}",
        (Request request, _) => Operand(request.Bytes, instr.S) + (request.IsPinned ? ", pinned" : ""),
        (FrameMap map, _) => $"{map}",
        (Linkage linkage, _) => program!.Functions[linkage.Callee].Name,
        (_, [var taken, var otherwise]) => $"{BlockName(taken)} else {BlockName(otherwise)}",
        (_, [var only]) => BlockName(only),
        _ => "?",
    };

    private string Operand(int? constant, int register) =>
        constant?.ToString(CultureInfo.InvariantCulture) ?? NameOf(register);
}
