using System.Text;

namespace Tiger.Driver;

/// <summary>Writes files whole or not at all, and never over a source.</summary>
/// <param name="sources">The <see cref="RealPath"/> of every source file of the command.</param>
internal sealed class OutputFiles(IReadOnlySet<string> sources, Terminal terminal)
{
    public static void CreateFolder(string path) => FileException.Guard("create", path, () =>
        File.Exists(path) ? throw new FileException("create", path, "it is a file") : Directory.CreateDirectory(path));

    public void Write(string path, string text)
    {
        if (path is "-" or "/dev/stdout")
            terminal.Print(text);
        else if (path is "/dev/stderr")
            terminal.PrintError(text);
        else
            FileException.Guard("write", path, () => Write(path, Encoding.UTF8.GetBytes(text)));
    }

    private string Write(string path, byte[] bytes)
    {
        var real = RealPath.Of(path);
        if (sources.Contains(real))
            throw new FileException("write", path, "it is a source file");
        if (!Path.Exists(path) || !TryWriteInPlace(path, bytes))
            Replace(real, bytes);
        return real;
    }

    /// <summary>A device or a pipe must not be replaced. It looks like an empty file, which can lose nothing.</summary>
    private static bool TryWriteInPlace(string path, byte[] bytes)
    {
        using var file = new FileStream(path, FileMode.OpenOrCreate, FileAccess.Write, FileShare.ReadWrite, 0);
        if (file.CanSeek && file.Length > 0)
            return false;
        try
        {
            file.Write(bytes);
            return true;
        }
        catch (IOException) when (file.CanSeek && file.Length > 0)
        {
            file.SetLength(0);
            throw;
        }
    }

    private static void Replace(string path, byte[] bytes)
    {
        var draft = Path.Join(Path.GetDirectoryName(path), $".tiger-{Random.Shared.NextInt64():x}.tmp");
        try
        {
            File.WriteAllBytes(draft, bytes);
            if (!OperatingSystem.IsWindows() && File.Exists(path))
                File.SetUnixFileMode(draft, File.GetUnixFileMode(path));
            File.Move(draft, path, overwrite: true);
        }
        finally
        {
            if (File.Exists(draft))
                File.Delete(draft);
        }
    }
}
