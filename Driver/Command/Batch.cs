namespace Tiger.Driver;

/// <summary>Compiles the command's files side by side, and speaks of them in their order.</summary>
internal static class Batch
{
    /// <returns>The highest status of any file.</returns>
    public static int Run(Options options, Terminal terminal) => options.Prelude switch
    {
        null => Run(options, prelude: null, terminal),
        "-" when options.Files.Contains("-") =>
            terminal.Report(new Refusal("the prelude and the program cannot both be standard input")),
        var path => InputFile.Read(path, terminal, mayBeEmpty: true)
            .Match(prelude => Run(options, prelude, terminal), terminal.Report),
    };

    private static int Run(Options options, SourceFile? prelude, Terminal terminal)
    {
        string[] paths = [.. options.Files.Distinct()];
        var sources = new SourcePaths();
        foreach (var path in paths.Append(options.Prelude).OfType<string>().Where(path => path != "-"))
            sources.Add(path);
        if (paths is [var only])
            return Compile(only, terminal);
        if (Clash(paths, options) is { } clash)
            return terminal.Report(clash);
        var results = Array.ConvertAll(paths, _ => new TaskCompletionSource<(int, byte[], byte[])>());
        var taken = -1;
        for (var worker = 0; worker < Math.Min(paths.Length, Environment.ProcessorCount); worker++)
            new Thread(Work) { IsBackground = true }.Start();
        return results.Max(result => Relay(result.Task.Result));

        int Compile(string path, Terminal own) =>
            Failures.Guard(own, () => FileJob.Run(path, prelude, options, own, new(sources, own)));

        int TakeNext() => Interlocked.Increment(ref taken);

        void Work()
        {
            for (var next = TakeNext(); next < paths.Length; next = TakeNext())
            {
                using MemoryStream output = new(), errors = new();
                var status = Compile(paths[next], terminal with { Output = output, Errors = errors });
                results[next].SetResult((status, output.ToArray(), errors.ToArray()));
            }
        }

        int Relay((int Status, byte[] Output, byte[] Errors) result)
        {
            terminal.Errors.Write(result.Errors);
            terminal.Output.Write(result.Output);
            return result.Status;
        }
    }

    private static Refusal? Clash(string[] paths, Options options) => paths
        .Where(path => FileJob.OutputPath(path, options) is not (null or "-"))
        .DistinctBy(Paths.Real, Paths.Comparer)
        .GroupBy(path => Paths.Real(FileJob.OutputPath(path, options)!), Paths.Comparer)
        .Where(group => group.Count() > 1)
        .Select(group => new Refusal($"{Wording.List(group, "and")} would be compiled to the same file"))
        .FirstOrDefault();
}
