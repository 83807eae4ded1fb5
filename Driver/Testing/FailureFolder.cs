using System.Text;

namespace Tiger.Driver;

/// <summary>Saves each finding in a new folder, under that of <c>-o</c> or else under a temporary one.</summary>
internal sealed class FailureFolder(TestPlan plan)
{
    private string? root = plan.Options.Output;

    /// <summary>Makes sure, before any time is spent, that no file is in the folder's way.</summary>
    public void Check()
    {
        if (root is not null)
            OutputFiles.CreateFolder(root);
    }

    public SavedFinding Save(Finding finding)
    {
        root ??= Directory.CreateTempSubdirectory("tiger-failures-").FullName;
        var folder = Path.Join(root, $"{NextNumber(root)}-{finding.Verdict.Outcome.Word()}");
        var source = ProgramFiles.WriteSource(finding.Program, folder);
        foreach (var (extension, bytes) in ProgramFiles.Companions(finding.Program.Reference))
            ProgramFiles.Create(Path.ChangeExtension(source, extension), bytes);
        var actual = Encoding.Latin1.GetBytes(finding.Verdict.Result.Output);
        ProgramFiles.Create(Path.ChangeExtension(source, ".actual"), actual);

        // Under this name, it is not taken for a test when the folder is given to --test.
        ProgramFiles.Create(Path.Join(folder, "unshrunk.txt"), Encoding.UTF8.GetBytes($"{finding.Origin.Program}"));
        var saved = new SavedFinding(finding, folder, RepeatCommand(finding.Program, source));
        ProgramFiles.Create(Path.Join(folder, "report.txt"), Encoding.UTF8.GetBytes(TextReport.Of(saved)));
        ProgramFiles.Create(Path.Join(folder, "repeat.sh"), Encoding.UTF8.GetBytes(Script(finding.Program, source)));
        return saved;
    }

    private static int NextNumber(string folder)
    {
        var taken = Directory.GetFileSystemEntries(folder)
            .Select(path => Path.GetFileName(path).Split('-')[0])
            .ToHashSet();
        return Enumerable.Range(1, int.MaxValue).First(number => !taken.Contains($"{number}"));
    }

    private string RepeatCommand(TestProgram program, string source)
    {
        var isDetected = program.Dialect == Dialect.Appel && program.Reference.Error is null;
        string?[] words =
        [
            $"tiger --test={ShellWords.Quote(plan.Compile)}",
            plan.Run is null ? null : $"--test-run={ShellWords.Quote(plan.Run)}",
            plan.Options.NoRun ? "--no-run" : null,
            plan.Options.Timeout is { } seconds ? $"--timeout={seconds}" : null,
            program.Reference.Fails && plan.Runs(program.Reference) ? "--with=run-time-errors" : null,
            isDetected ? null : $"--dialect={program.Dialect.Word()}",
            ShellWords.Quote(source),
        ];
        return string.Join(' ', words.OfType<string>());
    }

    /// <summary>The user's own commands on the saved program, for a debugger to be put in.</summary>
    private string Script(TestProgram program, string source)
    {
        var path = Path.GetFullPath(source);
        var script = "#!/bin/sh\n"
            + $"cd {ShellWords.Quote(Environment.CurrentDirectory)} || exit\n"
            + $"(\n{ShellWords.Fill(plan.Compile, path)}\n) </dev/null || exit\n";
        if (!plan.Runs(program.Reference))
            return script;
        var places = Array.ConvertAll(BuiltInSimulator.PlacesFor(path), ShellWords.Quote);
        var run = plan.Run is null
            ? $"assembly={places[0]}\n[ -f \"$assembly\" ] || assembly={places[1]}\n"
                + "\"${TIGER:-tiger}\" --run \"$assembly\""
            : ShellWords.Fill(plan.Run, path);
        var input = program.Input == "" ? "/dev/null" : ShellWords.Quote(Path.ChangeExtension(path, ".in"));
        return $"{script}(\n{run}\n) <{input}\n";
    }
}
