namespace Tiger.Ir;

/// <summary>What a run has depended on, of the things that another right compiler might do otherwise.</summary>
[Flags]
internal enum Reliance
{
    None = 0,
    WrapAround = 1,
    NegativeQuotient = 2,

    /// <summary>A character that is 0, or above 127.</summary>
    Byte = 4,

    /// <summary>A <c>substring</c> out of range, or a number read from past the last line.</summary>
    LenientLibrary = 8,
}

/// <summary>Operations for the reference interpreters, which note in the host what their result relies on.</summary>
internal static class Reliances
{
    /// <summary>The low 32 bits of an exact result.</summary>
    public static int Wrap(this Host host, long exact)
    {
        if (exact != (int)exact)
            host.Reliances |= Reliance.WrapAround;
        return (int)exact;
    }

    /// <summary>The quotient, rounded toward zero.</summary>
    public static int Divide(this Host host, long dividend, int divisor)
    {
        var isNegative = dividend * divisor < 0;
        if (isNegative && dividend % divisor != 0)
            host.Reliances |= Reliance.NegativeQuotient;
        return host.Wrap(dividend / divisor);
    }

    /// <summary>The string of one byte.</summary>
    public static string Character(this Host host, int code)
    {
        if (!IsPlain((char)code))
            host.Reliances |= Reliance.Byte;
        return $"{(char)code}";
    }

    public static bool IsPlain(char character) => character != '\0' && char.IsAscii(character);
}
