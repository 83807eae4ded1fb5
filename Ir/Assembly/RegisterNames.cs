namespace Tiger.Ir;

/// <summary>The names of the MIPS registers: 0 to 31 are the integer ones, and 32 to 63 floating point.</summary>
internal static class RegisterNames
{
    private static readonly string[] Integers =
    [
        "$zero", "$at", "$v0", "$v1", "$a0", "$a1", "$a2", "$a3", "$t0", "$t1", "$t2", "$t3", "$t4", "$t5", "$t6",
        "$t7", "$s0", "$s1", "$s2", "$s3", "$s4", "$s5", "$s6", "$s7", "$t8", "$t9", "$k0", "$k1", "$gp", "$sp",
        "$fp", "$ra",
    ];

    public static string Of(int number) =>
        number < Integers.Length ? Integers[number] : $"$f{number - Integers.Length}";

    /// <summary>Every spelling that SPIM knows.</summary>
    public static Dictionary<string, int> Numbers()
    {
        Dictionary<string, int> numbers = [];
        for (var number = 0; number < Integers.Length; number++)
        {
            numbers[Of(number)] = number;
            numbers[$"${number}"] = number;
            numbers[$"$f{number}"] = Integers.Length + number;
        }
        numbers["$s8"] = numbers["$fp"];
        numbers["$kt0"] = numbers["$k0"];
        numbers["$kt1"] = numbers["$k1"];
        return numbers;
    }
}
