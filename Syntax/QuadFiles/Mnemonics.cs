using Tiger.Ir.QuadFiles;

namespace Tiger.Syntax.QuadFiles;

/// <summary>The ways to spell an opcode.</summary>
internal static class Mnemonics
{
    private static readonly Dictionary<string, Opcode> Spellings =
        Enum.GetValues<Opcode>().Except([Opcode.Fill, Opcode.Label]).ToDictionary(opcode => opcode.Spelling());

    public static IEnumerable<string> All => Spellings.Keys;

    /// <summary>It also takes the four spellings that only the course's handout has.</summary>
    public static Opcode? Find(string word, int operands) => word switch
    {
        "assign" when operands == 3 => Opcode.Fill,
        "mul" => Opcode.Mult,
        "load" => Opcode.ArrayLoad,
        "store" => Opcode.ArrayStore,
        "rcall" => Opcode.Callr,
        _ => Spellings.TryGetValue(word, out var opcode) ? opcode : null,
    };
}
