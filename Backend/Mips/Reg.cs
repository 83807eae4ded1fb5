using System.Numerics;

namespace Tiger.Backend;

/// <summary>Registers by number: the 32 integer ones, the 32 floating-point ones, and then the temporaries.</summary>
/// <remarks>A set of machine registers is a <c>ulong</c> with one bit for each.</remarks>
internal static class Reg
{
    public const int Zero = 0, V0 = 2, V1 = 3, A0 = 4, A1 = 5, A2 = 6, A3 = 7, T0 = 8, S0 = 16, T8 = 24;
    public const int K0 = 26, K1 = 27, Gp = 28, Sp = 29, Fp = 30, Ra = 31, F0 = 32, F12 = 44;
    public const int FirstTemp = 64, None = -1;

    /// <summary>For a value that the next instruction uses up. To name $at would draw a warning from MARS.</summary>
    public const int Scratch = K0;

    public static bool IsTemp(int register) => register >= FirstTemp;

    public static string Name(int register) => RegisterNames.Of(register);

    /// <summary>The set of just this register; empty for a temporary, or for none.</summary>
    public static ulong Bit(int register) => (uint)register < FirstTemp ? 1UL << register : 0;

    public static bool Has(this ulong set, int register) => (set & Bit(register)) != 0;

    public static int Count(this ulong set) => BitOperations.PopCount(set);

    public static ulong SetOf(params ReadOnlySpan<int> registers)
    {
        ulong set = 0;
        foreach (var register in registers)
            set |= Bit(register);
        return set;
    }

    public static IEnumerable<int> Members(this ulong set)
    {
        for (; set != 0; set &= set - 1)
            yield return BitOperations.TrailingZeroCount(set);
    }
}
