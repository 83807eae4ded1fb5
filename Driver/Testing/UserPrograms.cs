using System.Text;
using OneOf;
using Tiger.Generators;

namespace Tiger.Driver;

/// <summary>Makes tests of the user's own files. The input of NAME.tig is NAME.in, if there is one.</summary>
internal static class UserPrograms
{
    /// <summary>A few seconds of the reference interpreter. A longer program is compiled, but not run.</summary>
    private const long Fuel = 50_000_000;

    /// <summary>The files that are named, and the sources at any depth of the folders that are.</summary>
    public static List<string> Find(IEnumerable<string> paths) => [.. paths.SelectMany(SourcesAt).Distinct()];

    /// <returns>The test, or why the file is left out.</returns>
    public static OneOf<TestProgram, Refusal> Read(string path, TestPlan plan) => InputFile.ReadRegular(path).Match(
        file => Screened(DeepStack.Run(() => Judge(path, file.Text, plan)), plan),
        refusal => refusal);

    private static IEnumerable<string> SourcesAt(string path)
    {
        if (!Directory.Exists(path))
            return File.Exists(path) ? [path] : throw new FileException("read", path, "no such file");
        var options = new EnumerationOptions { RecurseSubdirectories = true };
        return FileException.Guard("read", path, () => Directory.GetFiles(path, "*", options))
            .Where(file => Path.GetExtension(file) is ".tig" or ".tiger" or ".ir")
            .Order(StringComparer.Ordinal);
    }

    private static TestProgram Judge(string path, string text, TestPlan plan)
    {
        var dialect = plan.Options.Dialect ?? DialectDetection.Detect(new(WithText(text), new DiagnosticBag())).Dialect;
        var inputPath = Path.ChangeExtension(path, ".in");
        var input = new FileInfo(inputPath) is { Exists: true, Length: > 0 } ? BytesOf(inputPath) : [];
        var run = new ReferenceRun(WithText(text), dialect, Encoding.Latin1.GetString(input)).Run(Fuel, ignored: []);
        return new(run, () => new SourceShrinker(run, WithText).Smaller(run)) { Bytes = BytesOf(path) };

        SourceFile WithText(string other) => new(path, other, prelude: null, new ImportReader(new SourcePaths()).Read);
    }

    private static byte[] BytesOf(string path) => FileException.Guard("read", path, () => File.ReadAllBytes(path));

    private static OneOf<TestProgram, Refusal> Screened(TestProgram program, TestPlan plan)
    {
        var unwanted = program.Features & FeatureOptions.Excluded(plan.Options, plan.Features);
        if (unwanted != Features.None)
            return new Refusal($"it uses {Wording.List(unwanted.Names(), "and")}");
        if (program.Reference.Error is { Category: Category.Limit } limit)
            return new Refusal(limit.Message);
        if (ProgramFiles.Imports(program).Any(each => each.Path.StartsWith("..", StringComparison.Ordinal)))
            return new Refusal("it imports from outside its folder, so a copy of it would not compile");
        return program;
    }
}
