using System.Globalization;
using System.Text.RegularExpressions;

namespace Tiger.Ir;

/// <summary>Numbers as SPIM reads and prints them: C's <c>atol</c>, <c>atof</c> and <c>%.8f</c>.</summary>
internal static partial class NumberText
{
    public static string Format(float value) =>
        float.IsFinite(value) ? ((double)value).ToString("F8", CultureInfo.InvariantCulture)
        : (float.IsNegative(value) ? "-" : "") + (float.IsNaN(value) ? "nan" : "inf");

    public static int LeadingInt(string line) => IntPrefix().Match(line) switch
    {
        { Success: false } => 0,
        var match when long.TryParse(match.ValueSpan, CultureInfo.InvariantCulture, out var number) => (int)number,

        // atol saturates at 64 bits, and SPIM keeps the low word.
        var match => match.ValueSpan.Contains('-') ? 0 : -1,
    };

    public static float LeadingReal(string line) => RealPrefix().Match(line) is { Success: true } match
        ? (float)double.Parse(match.ValueSpan, CultureInfo.InvariantCulture)
        : 0;

    [GeneratedRegex(@"^[ \t-\r]*[-+]?[0-9]+")]
    private static partial Regex IntPrefix();

    [GeneratedRegex(@"^[ \t-\r]*[-+]?([0-9]+\.?[0-9]*|\.[0-9]+)([eE][-+]?[0-9]+)?")]
    private static partial Regex RealPrefix();
}
