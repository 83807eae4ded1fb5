using OneOf;
using Tiger.Syntax;

namespace Tiger.Driver;

internal static class InputFile
{
    /// <summary>Reads and decodes a source file. The path <c>-</c> is standard input.</summary>
    public static OneOf<SourceFile, Refusal> Read(string path, Terminal terminal, bool mayBeEmpty)
    {
        var bytes = FileException.Guard("read", path, () => path == "-" ? Bytes(terminal.Input) : Bytes(path));
        return SourceDecoder.Decode(path == "-" ? "<stdin>" : path, bytes, mayBeEmpty);
    }

    /// <summary>Reads a file that a program names, and so must never make the compiler wait.</summary>
    public static OneOf<SourceFile, Refusal> ReadRegular(string path)
    {
        var file = new FileInfo(Paths.FileBehind(path));
        if (Directory.Exists(file.FullName))
            throw new FileException("read", path, "it is a folder");
        if (FileKinds.IsKnownToBeSpecial(Paths.ToOpen(path)))
            throw new FileException("read", path, "it is not a regular file");

        // Whatever could block has no length, so a file with none is not opened.
        return SourceDecoder.Decode(path, file.Length == 0 ? [] : Bytes(path), mayBeEmpty: true);
    }

    private static byte[] Bytes(string path)
    {
        using var file = new FileStream(Paths.ToOpen(path), FileMode.Open, FileAccess.Read, FileShare.ReadWrite, 0);
        return Bytes(file);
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
