using System.Text;

namespace Tiger.Playground;

/// <summary>Hands on a program's output as text, and stops a program that prints more than a page can show.</summary>
internal sealed class LiveOutput(Action<string> print) : OneWayStream(FileAccess.Write)
{
    private const int MostBytes = 100_000, LongestCharacter = 4;

    /// <summary>It remembers the first bytes of a character whose last are still to come.</summary>
    private readonly Decoder decoder = Encoding.UTF8.GetDecoder();

    private int written;

    public override void Write(byte[] buffer, int offset, int count)
    {
        var allowed = Math.Min(count, MostBytes - written);
        written += allowed;
        Print(buffer.AsSpan(offset, allowed), isLast: false);
        if (allowed < count)
            throw Host.OutOfFuel();
    }

    protected override void Dispose(bool disposing)
    {
        Print([], isLast: true);
        base.Dispose(disposing);
    }

    private void Print(ReadOnlySpan<byte> bytes, bool isLast)
    {
        var characters = new char[Encoding.UTF8.GetMaxCharCount(bytes.Length + LongestCharacter)];
        var length = decoder.GetChars(bytes, characters, flush: isLast);
        if (length > 0)
            print(new(characters, 0, length));
    }
}
