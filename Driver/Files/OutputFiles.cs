using System.Text;
using Microsoft.Win32.SafeHandles;

namespace Tiger.Driver;

/// <summary>Writes files whole or not at all, and never over a source.</summary>
internal sealed class OutputFiles(SourcePaths sources, Terminal terminal)
{
    private const int StandardOutput = 1, StandardError = 2;

    public SourcePaths Sources => sources;

    public static void CreateFolder(string path) => FileException.Guard("create", path, () =>
    {
        var folder = Paths.ToOpen(path);
        if (File.Exists(folder))
            throw new FileException("create", path, "it is a file");
        Directory.CreateDirectory(folder);
    });

    public void Write(string path, string text)
    {
        if (path == "-")
            terminal.Print(text);
        else
            FileException.Guard("write", path, () => Write(path, Encoding.UTF8.GetBytes(text)));
    }

    private void Write(string path, byte[] bytes)
    {
        var file = Paths.ToOpen(path);
        var descriptor = Paths.DescriptorOf(file);
        if (descriptor == StandardOutput)
            terminal.Output.Write(bytes);
        else if (descriptor == StandardError)
            terminal.Errors.Write(bytes);
        else if (sources.Contains(file))
            throw new FileException("write", path, "it is a source file");
        else if (descriptor is { } other && Path.Exists(file))
            WriteToDescriptor(other, bytes);
        else if (!Path.Exists(file))
            Replace(Paths.Real(file), bytes);
        else
            Overwrite(file, bytes);
    }

    /// <summary>The shell has opened it, and chosen whether it appends. To open it again would lose that.</summary>
    private static void WriteToDescriptor(int descriptor, byte[] bytes)
    {
        using var handle = new SafeFileHandle(descriptor, ownsHandle: false);
        using var stream = new FileStream(handle, FileAccess.Write, bufferSize: 0);
        FileSizeLimit.Write(stream, bytes);
    }

    /// <summary>A device or a pipe must not be replaced. It looks like an empty file, which can lose nothing.</summary>
    private static void Overwrite(string path, byte[] bytes)
    {
        using (var file = new FileStream(path, FileMode.OpenOrCreate, FileAccess.Write, FileShare.ReadWrite, 0))
        {
            if (!HasContents(file))
            {
                WriteOrLeaveEmpty(file, bytes);
                return;
            }
        }
        Replace(Paths.Real(path), bytes);
    }

    private static bool HasContents(FileStream file) => file.CanSeek && file.Length > 0;

    private static void WriteOrLeaveEmpty(FileStream file, byte[] bytes)
    {
        try
        {
            FileSizeLimit.Write(file, bytes);
        }
        catch (IOException) when (HasContents(file))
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
            using (var file = new FileStream(draft, FileMode.CreateNew, FileAccess.Write, FileShare.None, 0))
                FileSizeLimit.Write(file, bytes);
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
