using System.Text;
using System.Text.RegularExpressions;

namespace Tiger.Backend;

/// <summary>The bytes of a string. An escape means what it does in C, with a warning where SPIM disagrees.</summary>
internal static partial class AsmEscapes
{
    public static byte[] Decode(AsmString text, DiagnosticBag diagnostics)
    {
        List<byte> bytes = [];
        var (done, hasWarned) = (0, false);
        foreach (Match match in Escape().Matches(text.Text))
        {
            bytes.AddRange(Encoding.UTF8.GetBytes(text.Text[done..match.Index]));
            bytes.AddRange(BytesOf(match.Value));
            done = match.Index + match.Length;
            if (hasWarned || ReadRightlyBySpim().IsMatch(match.Value))
                continue;
            var afterQuote = text.Span.Start + 1;
            diagnostics.Add(SpimTraps.MisreadEscape(new(afterQuote + match.Index, afterQuote + done), match.Value));
            hasWarned = true;
        }
        return [.. bytes, .. Encoding.UTF8.GetBytes(text.Text[done..])];
    }

    private static byte[] BytesOf(string escape) => escape[1] switch
    {
        'n' => [(byte)'\n'],
        't' => [(byte)'\t'],
        'r' => [(byte)'\r'],
        '"' or '\'' or '\\' => [(byte)escape[1]],
        >= '0' and <= '7' => [(byte)Convert.ToInt32(escape[1..], 8)],
        'x' or 'X' when escape.Length > 2 => Convert.FromHexString(escape[2..]),
        _ => Encoding.ASCII.GetBytes(escape),
    };

    [GeneratedRegex(@"\\([0-7]{1,3}|[xX][0-9a-fA-F]{2}|[ -~])")]
    private static partial Regex Escape();

    [GeneratedRegex("""^\\([nt"]|0(?!00)[0-7]{2}|X(?!00)[0-9A-F]{2})$""")]
    private static partial Regex ReadRightlyBySpim();
}
