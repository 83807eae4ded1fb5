namespace Tiger.Generators;

/// <summary>The constants at which compilers go wrong.</summary>
internal static class Extremes
{
    /// <summary>The ends of a byte, of signed and unsigned immediates, and of a word.</summary>
    public static readonly int[] Integers =
    [
        -1, 31, 32, 255, 256, 32767, 32768, -32768, -32769, 65535, 65536, 0x12340000, 1103515245, 1 << 28,
        1 << 30,
        int.MaxValue - 1, int.MaxValue, int.MinValue, int.MinValue + 1,
    ];

    public static readonly int[] Divisors =
        [1, 2, 2, 2, 3, 4, 7, 8, 10, 256, 65536, 1000003, 1 << 30, -1, -1, -2, -3, -8, int.MaxValue, int.MinValue];

    /// <summary>Literals: empty, of one byte, prefixes of each other, and on either side of a word's length.</summary>
    public static readonly string[] Strings =
    [
        .. new[]
        {
            "", "", "a", "a", "b", "0", "1", "z", " ", "\n", "\0", "\u00ff", "ab", "abc", "abcd", "abcde", "abce",
            "a\0", "a\u0080", "\"\\\t", "abcdefghi",
        }.Select(bytes => new Text(bytes).ToString()),
    ];

    private static readonly int[] SmallIntegers = [-1, 31, 32, 100, 127, 255, 256, 1000];

    /// <summary>Those that can be added and multiplied a little without wrapping around.</summary>
    private static readonly int[] ModestIntegers =
        [.. SmallIntegers, 32767, 32768, -32768, -32769, 65535, 65536, 100000];

    private static readonly int[] SmallDivisors = [1, 2, 2, 2, 3, 4, 7, 8, 10, -1];

    private static readonly string[] AsciiStrings =
        Array.FindAll(Strings, literal => !literal.Any(char.IsAsciiDigit) || !literal.Contains('\\'));

    public static int[] IntegersFor(Site s) =>
        !s.Has(Features.LargeNumbers) ? SmallIntegers : s.Has(Features.WrapAround) ? Integers : ModestIntegers;

    public static int[] DivisorsFor(Site s) =>
        s.Has(Features.LargeNumbers | Features.NegativeQuotients) ? Divisors : SmallDivisors;

    public static string[] StringsFor(Site s) => s.Has(Features.Bytes) ? Strings : AsciiStrings;
}
