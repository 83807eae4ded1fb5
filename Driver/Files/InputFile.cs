using OneOf;
using Tiger.Syntax;

namespace Tiger.Driver;

internal static class InputFile
{
    /// <summary>Reads and decodes a source file. The path <c>-</c> is standard input.</summary>
    public static OneOf<SourceFile, Refusal> Read(string path, Terminal terminal)
    {
        if (path == "-")
            return SourceDecoder.Decode("<stdin>", FileException.Guard("read", path, () => Bytes(terminal.Input)));
        return SourceDecoder.Decode(path, FileException.Guard("read", path, () =>
        {
            using var file = new FileStream(Paths.ToOpen(path), FileMode.Open, FileAccess.Read, FileShare.ReadWrite, 0);
            return Bytes(file);
        }));
    }

    /// <summary>Stops just past the limit on a source's size, so that an endless pipe is refused too.</summary>
    private static byte[] Bytes(Stream stream)
    {
        using var bytes = new MemoryStream();
        var chunk = new byte[1 << 14];
        while (bytes.Length <= Limits.SourceBytes && stream.Read(chunk) is > 0 and var count)
            bytes.Write(chunk, 0, count);
        return bytes.ToArray();
    }
}
