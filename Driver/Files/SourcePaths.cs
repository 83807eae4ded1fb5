using System.Collections.Concurrent;

namespace Tiger.Driver;

/// <summary>The files that the command reads programs from. Compilations side by side add their imports.</summary>
internal sealed class SourcePaths
{
    private readonly ConcurrentDictionary<string, bool> files = new(Paths.Comparer);

    public void Add(string path) => files[Paths.FileBehind(path)] = true;

    public bool Contains(string path) => files.ContainsKey(Paths.FileBehind(path));
}
