using System.Globalization;
using System.Text.RegularExpressions;

namespace Tiger.Ir;

/// <summary>Numbers as SPIM reads and prints them: C's <c>atol</c>, <c>atof</c> and <c>%.8f</c>.</summary>
internal static partial class NumberText
{
    /// <summary>SPIM takes no more bytes of a line for one number. The rest is left for the next read.</summary>
    public const int LongestLine = 255;

    /// <summary>The sign of a NaN depends on the processor that made it, so it is not shown.</summary>
    public static string Format(float value) => value switch
    {
        float.NaN => "nan",
        float.PositiveInfinity => "inf",
        float.NegativeInfinity => "-inf",
        _ => ((double)value).ToString("F8", CultureInfo.InvariantCulture),
    };

    /// <summary>C's <c>%.18g</c>, which .NET's general format matches but for where it turns to an exponent.</summary>
    public static string FormatDouble(double value)
    {
        const double LeastWithoutExponent = 1e-4;
        if (!double.IsFinite(value))
            return Format((float)value);
        if (value == 0 || Math.Abs(value) >= LeastWithoutExponent)
            return value.ToString("g18", CultureInfo.InvariantCulture);
        var parts = value.ToString("e17", CultureInfo.InvariantCulture).Split("e-");
        return $"{parts[0].TrimEnd('0').TrimEnd('.')}e-{parts[1].TrimStart('0').PadLeft(2, '0')}";
    }

    public static int LeadingInt(string line) => IntPrefix().Match(line) switch
    {
        { Success: false } => 0,
        var match when long.TryParse(match.ValueSpan, CultureInfo.InvariantCulture, out var number) => (int)number,

        // atol saturates at 64 bits, and SPIM keeps the low word.
        var match => match.ValueSpan.Contains('-') ? 0 : -1,
    };

    public static float LeadingReal(string line) => (float)LeadingDouble(line);

    public static double LeadingDouble(string line)
    {
        var groups = RealPrefix().Match(line).Groups;
        var magnitude =
            groups["decimal"].Success ? double.Parse(groups["decimal"].ValueSpan, CultureInfo.InvariantCulture)
            : groups["whole"].Success
                ? Hexadecimal(groups["whole"].Value, groups["fraction"].Value, groups["exponent"].Value)
            : groups["inf"].Success ? double.PositiveInfinity
            : groups["nan"].Success ? double.NaN
            : 0;
        return groups["sign"].Value == "-" ? -magnitude : magnitude;
    }

    /// <summary>The hexadecimal number <c>whole.fraction</c>, times two to a decimal exponent.</summary>
    private static double Hexadecimal(string whole, string fraction, string exponent)
    {
        // These fit a long, with a few bits more than a double has. The last bit stands for all that are left out.
        const int keptDigits = 15;
        const int farOutOfRange = 100_000;
        var digits = (whole + fraction).TrimStart('0');
        var kept = digits[..Math.Min(digits.Length, keptDigits)];
        var sticky = digits.AsSpan(kept.Length).ContainsAnyExcept('0') ? 1L : 0;
        var significand = long.Parse($"0{kept}", NumberStyles.HexNumber, CultureInfo.InvariantCulture) | sticky;
        var power = exponent == "" ? 0 : double.Parse(exponent, CultureInfo.InvariantCulture);
        var shift = 4 * (digits.Length - kept.Length - fraction.Length);
        return Math.ScaleB(significand, shift + (int)Math.Clamp(power, -farOutOfRange, farOutOfRange));
    }

    [GeneratedRegex(@"^[ \t-\r]*[-+]?[0-9]+")]
    private static partial Regex IntPrefix();

    [GeneratedRegex(
        """
        ^[ \t-\r]* (?<sign>[-+]?)
        ( 0x (?<whole>[0-9a-f]*) (\. (?<fraction>[0-9a-f]*))? (p (?<exponent>[-+]?[0-9]+))?
        | (?<decimal> ([0-9]+\.?[0-9]* | \.[0-9]+) (e[-+]?[0-9]+)? )
        | (?<inf>inf)
        | (?<nan>nan) )
        """,
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant | RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex RealPrefix();
}
