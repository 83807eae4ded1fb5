using FsCheck;
using FsCheck.Fluent;
using Tiger.Backend;
using static Tiger.Backend.OperandKinds;
using static Tiger.Generators.Rules;

namespace Tiger.Tests.Properties;

/// <summary>Random instructions of each form in the assembler's table.</summary>
internal static class AssemblyLines
{
    /// <summary>Both sides of each bound at which an expansion changes.</summary>
    private static readonly int[] Numbers =
    [
        0, 1, -1, 5, -7, 32767, 32768, -32768, -32769, 65535, 65536, -65536, 0x12345, int.MaxValue, int.MinValue,
    ];

    public static Gen<int> Number => Any(Numbers);

    public static IEnumerable<(string Mnemonic, InstructionForm Form)> Forms =>
        InstructionSet.Forms.SelectMany(row => row.Value.Select(form => (row.Key, form)));

    /// <param name="operands">The integer registers, labels, addresses and condition flags that it may name.</param>
    public static Gen<string> Of(string mnemonic, InstructionForm form, OperandChoices operands) =>
        All(form.Kinds.Select(kind => Operand(kind, operands))).Select(all => $"{mnemonic} {string.Join(", ", all)}");

    private static Gen<string> Operand(OperandKind kind, OperandChoices choices) =>
        kind == Gpr || kind == GprPair ? Any(choices.Registers)
        : kind == Fpr || kind == FprPair || kind == AnyAsFpr ? Any("$f0", "$f2", "$f4")
        : kind == Target ? Any(choices.Labels)
        : kind == Location ? Any(choices.Addresses)
        : kind == RealNumber ? Any("0.0", "1.5", "-0.1", "3.0e10")
        : kind == ConditionFlag ? Any(choices.Flags)
        : kind == Distance ? Any("0", "1", "13", "31")
        : kind == Signed16 ? Among(Numbers.Where(number => Ops.FitsSigned(number))).Select(number => $"{number}")
        : kind == Imm ? Number.Select(number => $"{number}")
        : Among(Numbers.Where(number => Ops.FitsUnsigned(number))).Select(number => $"{number}");
}

internal sealed record OperandChoices(string[] Registers, string[] Labels, string[] Addresses, string[] Flags);
