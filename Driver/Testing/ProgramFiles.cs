using System.Text;

namespace Tiger.Driver;

/// <summary>The files that make up a test: the program, its imports, its input and what is expected of it.</summary>
internal static class ProgramFiles
{
    /// <summary>Writes the program and its imports into a folder, and gives its path there.</summary>
    public static string WriteSource(TestProgram program, string folder)
    {
        Create(Path.Join(folder, program.FileName), BytesOf(program));
        foreach (var (path, file) in Imports(program))
            Create(Path.Join(folder, path), Encoding.UTF8.GetBytes(file.Text));
        return Path.Join(folder, program.FileName);
    }

    public static byte[] BytesOf(TestProgram program) => program.Bytes ?? Encoding.UTF8.GetBytes(program.Text);

    /// <summary>Each with its path from the program's folder.</summary>
    public static IEnumerable<(string Path, SourceFile File)> Imports(TestProgram program)
    {
        var main = program.Reference.Source;
        var folder = Path.GetDirectoryName(Path.GetFullPath(main.Name))!;
        return main.Map.Files.Skip(1).Select(file => (Path.GetRelativePath(folder, file.Name), file));
    }

    /// <summary>The files that go beside the program, by their extensions.</summary>
    public static IEnumerable<(string Extension, byte[] Bytes)> Companions(ReferenceRun reference)
    {
        if (reference.Error is { } error)
            yield return (".err", Encoding.UTF8.GetBytes(Describe(error.Category, reference)));
        if (reference.Input != "")
            yield return (".in", Encoding.Latin1.GetBytes(reference.Input));
        if (reference.Behaviour is not { } expected)
            yield break;
        yield return (".out", Encoding.Latin1.GetBytes(expected.Output));
        if (expected.Ending.Status != 0)
            yield return (".exit", Encoding.UTF8.GetBytes($"{expected.Ending.Status}\n"));
    }

    /// <summary>Writes a file that is not there yet, and any folders above it. It never writes over one.</summary>
    public static void Create(string path, byte[] bytes) => FileException.Guard("write", path, () =>
    {
        OutputFiles.CreateFolder(Path.GetDirectoryName(path)!);
        using var file = new FileStream(path, FileMode.CreateNew, FileAccess.Write, FileShare.None, bufferSize: 0);
        try
        {
            FileSizeLimit.Write(file, bytes);
        }
        catch (IOException)
        {
            File.Delete(path);
            throw;
        }
    });

    /// <summary>The phase and the line. A third word tells EPITA's two kinds of semantic error apart.</summary>
    private static string Describe(Category category, ReferenceRun reference) => (category, reference.Dialect) switch
    {
        (Category.Type, _) => $"semantic {reference.ErrorLine} type\n",
        (Category.Semantic, Dialect.Epita) => $"semantic {reference.ErrorLine} binding\n",
        _ => $"{category.Word()} {reference.ErrorLine}\n",
    };
}
