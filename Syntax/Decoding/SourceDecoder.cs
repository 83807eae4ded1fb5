using System.Text;
using System.Text.Unicode;
using OneOf;

namespace Tiger.Syntax;

/// <summary>Turns the bytes of a file, however an editor saved them, into text whose lines end with LF.</summary>
internal static class SourceDecoder
{
    private const int SampleBytes = 4096;

    /// <param name="mayBeEmpty">True for a file of declarations, which needs none.</param>
    public static OneOf<SourceFile, Refusal> Decode(string name, ReadOnlySpan<byte> bytes, bool mayBeEmpty = false)
    {
        if (bytes.Length > Limits.SourceBytes)
            return new Refusal($"{name} is larger than the limit of {Limits.SourceBytes >> 20} MB");

        // DOS editors end a file with Ctrl-Z.
        var text = (EncodingOf(bytes)?.GetString(bytes) ?? DecodeByLine(bytes)).TrimStart('\uFEFF').TrimEnd('\u001A');
        if (IsBinary(text))
            return new Refusal($"{name} is a binary file, not the text of a program");
        if (!mayBeEmpty && string.IsNullOrWhiteSpace(text))
            return new Refusal($"{name} is empty");
        return new SourceFile(name, WithPlainLineEnds(text));
    }

    /// <summary>A lone CR ends a line where most lines end so. Elsewhere it is white space.</summary>
    public static string WithPlainLineEnds(string text)
    {
        text = text.Replace("\r\r\n", "\n").Replace("\r\n", "\n");
        return text.AsSpan().Count('\r') >= text.AsSpan().Count('\n') ? text.Replace('\r', '\n') : text;
    }

    /// <summary>Null when the bytes are no form of Unicode throughout.</summary>
    private static Encoding? EncodingOf(ReadOnlySpan<byte> bytes) => bytes switch
    {
        [0xFF, 0xFE, 0, 0, ..] => Encoding.UTF32,
        [0, 0, 0xFE, 0xFF, ..] => new UTF32Encoding(bigEndian: true, byteOrderMark: true),
        [0xFF, 0xFE, ..] => Encoding.Unicode,
        [0xFE, 0xFF, ..] => Encoding.BigEndianUnicode,
        _ when IsMostlyZero(bytes, first: 1) => Encoding.Unicode,
        _ when IsMostlyZero(bytes, first: 0) => Encoding.BigEndianUnicode,
        _ when Utf8.IsValid(bytes) => Encoding.UTF8,
        _ => null,
    };

    /// <summary>Windows-1252, except for the lines that are UTF-8: one pasted line must not spoil the others.</summary>
    private static string DecodeByLine(ReadOnlySpan<byte> bytes)
    {
        var (text, windows) = (new StringBuilder(), CodePagesEncodingProvider.Instance.GetEncoding(1252)!);
        if (bytes.StartsWith(Encoding.UTF8.Preamble))
            bytes = bytes[Encoding.UTF8.Preamble.Length..];
        foreach (var line in bytes.Split((byte)'\n'))
            text.Append((Utf8.IsValid(bytes[line]) ? Encoding.UTF8 : windows).GetString(bytes[line])).Append('\n');
        return text.ToString(0, text.Length - 1);
    }

    /// <summary>A program is mostly ASCII, so in UTF-16 every second byte is zero.</summary>
    private static bool IsMostlyZero(ReadOnlySpan<byte> bytes, int first)
    {
        var (zeros, sample) = (0, Math.Min(bytes.Length, SampleBytes));
        for (var index = first; index < sample; index += 2)
            zeros += bytes[index] == 0 ? 1 : 0;
        return bytes.Length % 2 == 0 && 4 * zeros > sample;
    }

    /// <summary>A few control characters are lexical errors, to be shown in their place; many are not text.</summary>
    private static bool IsBinary(string text)
    {
        var (controls, sample) = (0, Math.Min(text.Length, SampleBytes));
        foreach (var character in text.AsSpan(0, sample))
            controls += character < ' ' && !char.IsWhiteSpace(character) ? 1 : 0;
        return controls > 2 && 20 * controls > sample;
    }
}
