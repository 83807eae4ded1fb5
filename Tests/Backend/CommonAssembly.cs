using System.Globalization;
using System.Text.RegularExpressions;

namespace Tiger.Tests;

/// <summary>The lines that SPIM 8, SPIM 9, QtSpim and MARS all assemble alike, and without a warning.</summary>
/// <remarks>Each instruction here is one machine instruction on all four. Try them all before adding to it.</remarks>
internal static partial class CommonAssembly
{
    /// <summary>Each form of operands, and the mnemonics that take it.</summary>
    /// <remarks>R is an integer register, F a real one, L a label, S and U signed and unsigned 16 bits.</remarks>
    private static readonly (string Form, string Mnemonics)[] Instructions =
    [
        ("R, R, R", "addu subu mul and or xor slt sltu sllv srav movn movz"),
        ("R, R, S", "addiu slti sltiu"),
        ("R, R, U", "andi ori xori sll sra movf"),
        ("R, U", "li lui"),
        ("R, R", "move div madd"),
        ("R", "mflo mfhi mtlo mthi jr"),
        ("R, S(R)", "lw lbu lwl lwr sw sb swl swr"),
        ("F, S(R)", "lwc1 swc1"),
        ("F, F, F", "add.s sub.s mul.s div.s"),
        ("F, F", "mov.s cvt.s.w c.eq.s c.lt.s c.le.s"),
        ("R, F", "mtc1 mfc1"),
        ("R, R, L", "beq bne"),
        ("R, L", "bltz bgez blez bgtz"),
        ("L", "j jal bc1t bc1f"),
        ("", "syscall"),
    ];

    private static readonly Dictionary<string, string> Forms = Instructions
        .SelectMany(row => row.Mnemonics.Split(' ').Select(mnemonic => (mnemonic, row.Form))).ToDictionary();

    /// <summary>The numbers of the system calls that all four have.</summary>
    public static int[] SystemCalls { get; } = [.. Enumerable.Range(1, 17)];

    public static bool Allows(string line)
    {
        if (line.Any(character => character is < ' ' or > '~'))
            return false;
        if (Text().IsMatch(line))
            return true;
        var code = line.Split('#')[0].Trim();
        if (code == "" || Label().IsMatch(code) || Directive().IsMatch(code))
            return true;
        var words = code.Split(' ', 2, StringSplitOptions.TrimEntries);
        var operands = words.ElementAtOrDefault(1) ?? "";
        return words[0] == ".byte"
            ? operands.Split(", ").All(number => sbyte.TryParse(number, CultureInfo.InvariantCulture, out _))
            : Forms.TryGetValue(words[0], out var form) && HasForm(operands, form);
    }

    private static bool HasForm(string operands, string form) =>
        Operand().Replace(operands, "_") == Operand().Replace(form, "_")
        && Operand().Matches(operands).Zip(Operand().Matches(form), (each, kind) => Is(each.Value, kind.Value))
            .All(fits => fits);

    private static bool Is(string operand, string kind) => kind switch
    {
        "R" => IntegerRegister().IsMatch(operand),
        "F" => RealRegister().IsMatch(operand),
        "S" => short.TryParse(operand, CultureInfo.InvariantCulture, out _),
        "U" => ushort.TryParse(operand, CultureInfo.InvariantCulture, out _),
        _ => Label().IsMatch($"{operand}:"),
    };

    [GeneratedRegex("""^ +\.ascii +"([^"\\]|\\n)*"$""")]
    private static partial Regex Text();

    [GeneratedRegex(@"^[A-Za-z][\w.]*:$")]
    private static partial Regex Label();

    [GeneratedRegex(@"^\.(text|globl +main|data +0x1[0-9a-f]{7}|align +2|space +\d+|word +[-\w.]+(, [-\w.]+)*)$")]
    private static partial Regex Directive();

    [GeneratedRegex(@"[^ ,()]+")]
    private static partial Regex Operand();

    /// <summary>All but $at.</summary>
    [GeneratedRegex(@"^\$(zero|v[01]|a[0-3]|t\d|s[0-7]|k[01]|gp|sp|fp|ra)$")]
    private static partial Regex IntegerRegister();

    [GeneratedRegex(@"^\$f([12]?\d|3[01])$")]
    private static partial Regex RealRegister();
}
