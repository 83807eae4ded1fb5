using System.Text;

namespace Tiger.Backend;

/// <summary>Writes the static data as directives that put each datum at the address that the code expects.</summary>
internal static class DataText
{
    public static void Print(Listing listing, StaticData data)
    {
        var address = 0;
        foreach (var datum in data.Items.OrderBy(datum => datum.Address))
        {
            if (datum.Address != address)
            {
                listing.Add("");
                listing.Add($"    .data   0x{datum.Address:x8}        # $gp is 0x{StaticData.GlobalPointer:x8}");
            }
            listing.Add($"{datum.Label}:");
            foreach (var directive in Directives(datum))
                listing.Add($"    {directive}");
            if (datum.Bytes.Length % 4 != 0)
                listing.Add("    .align  2");
            address = (datum.Address + datum.Bytes.Length + 3) & ~3;
        }
    }

    private static IEnumerable<string> Directives(Datum datum) => datum.Kind switch
    {
        DatumKind.Scratch => [$".space  {datum.Bytes.Length}"],
        DatumKind.Message => [.. Characters(datum.Bytes[..^1]), ".byte   0"],
        DatumKind.String => [.. Words(datum.Bytes[..4]), .. Characters(datum.Bytes[4..^1]), ".byte   0"],
        DatumKind.Global or DatumKind.Real or DatumKind.Characters or DatumKind.Platform => Words(datum.Bytes),
        DatumKind.Table => WordsAndLabels(datum),
    };

    private static IEnumerable<string> WordsAndLabels(Datum table)
    {
        string[] words = [.. table.Bytes.Chunk(4).Select(word => $"{BitConverter.ToInt32(word)}")];
        foreach (var (word, label) in table.Labels)
            words[word] = label.Name;
        return words.Chunk(8).Select(row => $".word   {string.Join(", ", row)}");
    }

    private static IEnumerable<string> Words(byte[] bytes) => bytes.Chunk(4).Select(word => BitConverter.ToInt32(word))
        .Chunk(16).Select(words => $".word   {string.Join(", ", words)}");

    /// <summary>SPIM misreads some escapes, so only plain text goes between quotes.</summary>
    /// <remarks>Other bytes are written as signed numbers, since MARS warns of any above 127.</remarks>
    private static IEnumerable<string> Characters(byte[] bytes) => bytes.Chunk(64).SelectMany(chunk =>
        Array.TrueForAll(chunk, IsPlain)
            ? [$".ascii  \"{Encoding.ASCII.GetString(chunk).Replace("\n", "\\n", StringComparison.Ordinal)}\""]
            : chunk.Chunk(16).Select(row => $".byte   {string.Join(", ", row.Select(each => (sbyte)each))}"));

    private static bool IsPlain(byte character) => (char)character is '\n' or (>= ' ' and <= '~' and not ('"' or '\\'));
}
