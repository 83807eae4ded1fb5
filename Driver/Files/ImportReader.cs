using OneOf;

namespace Tiger.Driver;

/// <summary>Reads the files that one program imports.</summary>
/// <param name="sources">Gets each of them, so that no output is written over it.</param>
internal sealed class ImportReader(SourcePaths sources)
{
    /// <summary>The files met so far, each under the name by which it was first reached.</summary>
    private readonly Dictionary<string, SourceFile> known = new(Paths.Comparer);

    /// <summary>Notes a file that was read elsewhere, so that an import which leads back to it is recognised.</summary>
    public void Remember(string path, SourceFile file) => known[IdentityOf(path)] = file;

    public OneOf<SourceFile, Refusal> Read(string path)
    {
        try
        {
            return FileException.Guard("read", path, () => ReadOnce(path));
        }
        catch (FileException failure)
        {
            return new Refusal(failure.Message);
        }
    }

    /// <summary>A link in another folder counts as another file, since its own imports are found from there.</summary>
    private static string IdentityOf(string path) =>
        Path.Join(Paths.Real(Path.Join(Path.GetDirectoryName(path), ".")), Path.GetFileName(path));

    private OneOf<SourceFile, Refusal> ReadOnce(string path)
    {
        if (known.TryGetValue(IdentityOf(Paths.ToOpen(path)), out var file))
            return file;
        sources.Add(path);
        return InputFile.ReadRegular(path).MapT0(read =>
        {
            Remember(path, read);
            return read;
        });
    }
}
