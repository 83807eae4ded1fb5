using Tiger.Generators;

namespace Tiger.Driver;

/// <summary><c>--generate=program</c> and <c>--generate=suite</c>. Each gives the exit status.</summary>
internal static class GenerateCommand
{
    /// <summary>A fresh seed is kept short enough to type.</summary>
    private const int FreshSeeds = 1_000_000;

    /// <summary>A program by itself has no file of input, so it reads none unless it is asked to.</summary>
    public static int Program(Options options, Terminal terminal) =>
        FeatureOptions.Read(options, Features.Fair & ~Features.Input).Match(
            features =>
            {
                var seed = options.Seed ?? Random.Shared.Next(FreshSeeds);
                var plan = new TestPlan(options with { Seed = seed }, features);
                var heading = plan.Dialect == Dialect.Quads ? $"# seed {plan.Seed}\n" : $"/* seed {plan.Seed} */\n";
                new OutputFiles(new SourcePaths(), terminal)
                    .Write(options.Output ?? "-", heading + plan.Series.Single().Text);
                return ExitStatus.Done;
            },
            terminal.Report);

    public static int Suite(Options options, Terminal terminal) => FeatureOptions.Read(options).Match(
        features => Suite(new TestPlan(options, features), terminal),
        terminal.Report);

    private static int Suite(TestPlan plan, Terminal terminal)
    {
        // Scripts tell the dialect of a refused program from the name of a folder.
        var folder = Path.Join(plan.Options.Output, plan.Dialect == Dialect.Appel ? "" : plan.Dialect.Word());
        var series = plan.Series;
        var files = plan.InParallel(Enumerable.Range(0, plan.Count), at => FilesOf(series.At(at), at, folder, plan))
            .SelectMany(each => each)
            .ToList();
        if (files.Find(IsTaken) is { Path: { } taken })
            return terminal.Report(new Refusal($"'{taken}' is there already, and differs; give another -o"));
        foreach (var (path, bytes) in files.Where(file => file.Bytes is not null && !File.Exists(file.Path)))
            ProgramFiles.Create(path, bytes!);
        return ExitStatus.Done;
    }

    /// <summary>A program's files. One with no bytes must not be there, or it would change the test.</summary>
    private static List<(string Path, byte[]? Bytes)> FilesOf(TestProgram program, int at, string folder, TestPlan plan)
    {
        var number = $"{at + 1}".PadLeft(Math.Max($"{plan.Count}".Length, 3), '0');
        var stem = Path.Join(folder, program.Reference.Error is null ? "run" : "reject", number);
        var companions = ProgramFiles.Companions(program.Reference).ToDictionary();
        return
        [
            (stem + Path.GetExtension(program.FileName), ProgramFiles.BytesOf(program)),
            .. companions.Keys.Union([".in", ".exit"])
                .Select(each => (stem + each, companions.GetValueOrDefault(each))),
        ];
    }

    private static bool IsTaken((string Path, byte[]? Bytes) file) => Path.Exists(file.Path)
        && (new FileInfo(file.Path) is not { Exists: true } old || old.Length != file.Bytes?.Length
            || !FileException.Guard("read", file.Path, () => File.ReadAllBytes(file.Path)).SequenceEqual(file.Bytes));
}
