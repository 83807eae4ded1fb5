using System.Globalization;

namespace Tiger.Ir;

/// <summary>Reals as sources and listings write them: with a point, and no exponent.</summary>
internal static class RealLiteral
{
    public static float Parse(string text) => float.Parse(text, CultureInfo.InvariantCulture);

    /// <summary>The text with the fewest digits after the point that reads back as the same number.</summary>
    public static string Of(float value)
    {
        // No literal says "infinity", but one that is too large rounds to it.
        var number = float.IsFinite(value) ? value : Math.CopySign(Math.Pow(2, 128), value);
        for (var digits = 1; ; digits++)
        {
            var text = number.ToString($"F{digits}", CultureInfo.InvariantCulture);
            if (Parse(text) == (float)number)
                return text;
        }
    }
}
