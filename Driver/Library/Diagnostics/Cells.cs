using System.Globalization;
using System.Text;
using Wcwidth;

namespace Tiger.Driver;

/// <summary>Text as a terminal shows it, so that a mark can be put right under a character.</summary>
internal static class Cells
{
    /// <summary>Tabs become four spaces, and what could move the cursor or reorder the line becomes visible.</summary>
    public static string Printable(string text)
    {
        var shown = new StringBuilder();
        foreach (var rune in text.EnumerateRunes())
        {
            var isUnsafe = Rune.GetUnicodeCategory(rune) is UnicodeCategory.Control or UnicodeCategory.Format
                or UnicodeCategory.LineSeparator or UnicodeCategory.ParagraphSeparator;
            shown.Append(rune.Value == '\t' ? "    " : isUnsafe ? $"<U+{rune.Value:X4}>" : rune.ToString());
        }
        return shown.ToString();
    }

    /// <summary>How many cells the printable form of a text takes.</summary>
    public static int Width(string text)
    {
        var width = 0;
        foreach (var rune in Printable(text).EnumerateRunes())
            width += rune.IsAscii ? 1 : Math.Max(0, UnicodeCalculator.GetWidth(rune.Value));
        return width;
    }
}
