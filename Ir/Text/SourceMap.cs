using OneOf;

namespace Tiger.Ir;

/// <summary>Gives the file at a path. However a file is reached, it must always come under the same name.</summary>
internal delegate OneOf<SourceFile, Refusal> SourceReader(string path);

/// <summary>The files of one program, laid end to end: the main file, the prelude, and then each import.</summary>
/// <remarks>So a span stays a pair of offsets, and no pass needs to know that there is more than one file.</remarks>
internal sealed class SourceMap
{
    private readonly List<SourceFile> files;
    private readonly List<int> starts = [0];
    private readonly Dictionary<string, SourceFile> imports = [];
    private readonly SourceReader? reader;

    public SourceMap(SourceFile main, SourceFile? prelude, SourceReader? reader)
    {
        files = [main];
        this.reader = reader;
        Prelude = prelude is null ? null : Append(prelude);
    }

    public IReadOnlyList<SourceFile> Files => files;

    public SourceFile Main => files[0];

    public SourceFile? Prelude { get; }

    /// <summary>How long the program's text can be. One that may import has no bound but the limit.</summary>
    public int LongestText => reader is not null && files.Exists(MayImport) ? Limits.SourceBytes : files[^1].End;

    /// <summary>The map of a program whose files are all named at the start.</summary>
    public static SourceMap Of(IReadOnlyList<SourceFile> files)
    {
        var map = new SourceFile(files[0].Name, files[0].Text).Map;
        foreach (var file in files.Skip(1))
            map.Append(file);
        return map;
    }

    /// <summary>The file in which a span starts; the main one for <see cref="Span.None"/>.</summary>
    public SourceFile FileOf(Span span) => FileAt(span.Start);

    public SourceFile FileAt(int offset)
    {
        var found = starts.BinarySearch(Math.Max(offset, 0));
        return files[found >= 0 ? found : ~found - 1];
    }

    /// <summary>The line of an offset when the lines of all the files are numbered through; 0 for none.</summary>
    public int RunningLineAt(int offset)
    {
        var file = FileAt(offset);
        return file.LinesBefore + file.LineAt(offset);
    }

    /// <summary>A line's number, and before it the file's name unless that is the main file.</summary>
    public string LineLabel(Span span)
    {
        var file = FileOf(span);
        return file == Main ? $"{file.LineOf(span)}" : $"{file.Name}:{file.LineOf(span)}";
    }

    /// <summary>The whole line on which a span starts.</summary>
    public ReadOnlySpan<char> LineText(Span span)
    {
        var file = FileOf(span);
        return file.View(file.Line(file.LineOf(span)));
    }

    /// <summary>Reads a file, and gives it as part of this map. It is added only the first time.</summary>
    public OneOf<SourceFile, Refusal> Import(string path) => reader is null
        ? new Refusal($"cannot read '{path}': this compiler was given no way to read files")
        : reader(path).MapT0(Place);

    private static bool MayImport(SourceFile file) => file.Text.Contains("import", StringComparison.Ordinal);

    private SourceFile Place(SourceFile file)
    {
        if (file.Name == Main.Name)
            return Main;
        if (!imports.ContainsKey(file.Name))
            imports[file.Name] = Append(file);
        return imports[file.Name];
    }

    private SourceFile Append(SourceFile file)
    {
        var placed = new SourceFile(file, this, last: files[^1]);
        files.Add(placed);
        starts.Add(placed.Start);
        return placed;
    }
}
