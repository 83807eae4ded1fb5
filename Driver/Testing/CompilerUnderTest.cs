using System.Diagnostics;

namespace Tiger.Driver;

/// <summary>The user's commands. Each program is compiled and run in a temporary folder of its own.</summary>
internal sealed class CompilerUnderTest(TestPlan plan, CancellationToken interruption)
{
    /// <summary>How much more than the expected output a command may print.</summary>
    private const int SpareBytes = 1 << 20;

    private readonly Shell shell = new(interruption);
    private readonly TimeLimit compiling = new(plan.Timeout);
    private readonly TimeLimit running = new(plan.Timeout);

    /// <param name="isPatient">Whether it has the whole time limit, even though others have hung.</param>
    public Verdict Try(TestProgram program, bool isPatient = false)
    {
        var folder =
            FileException.Guard("write in", Path.GetTempPath(), () => Directory.CreateTempSubdirectory("tiger-"));
        try
        {
            var source = ProgramFiles.WriteSource(program, Path.Join(folder.FullName, "work"));
            var verdict = Try(program.Reference, source, folder.FullName, isPatient);
            var place = Path.GetDirectoryName(source) + Path.DirectorySeparatorChar;
            return verdict with { Result = verdict.Result with { Errors = verdict.Result.Errors.Replace(place, "") } };
        }
        finally
        {
            Remove(folder);
        }
    }

    private Verdict Try(ReferenceRun reference, string source, string streams, bool isPatient)
    {
        var mostBytes = SpareBytes + (reference.Behaviour?.Output.Length ?? 0);
        var compiled = Timed(compiling, patience => Run(plan.Compile, input: "", patience));
        var verdict = Verdict.OfCompiling(reference, compiled);
        if (verdict.HasFailed || !plan.Runs(reference))
            return verdict;
        if (plan.Run is { } command)
            return Verdict.OfRunning(reference, Timed(running, patience => Run(command, reference.Input, patience)));

        var places = BuiltInSimulator.PlacesFor(source);
        if (Array.Find(places, File.Exists) is not { } assembly)
        {
            var names = Wording.List(places.Select(place => Path.GetFileName(place)), "nor");
            return new(Outcome.Refusal, $"the compiler ends with status 0, but writes neither {names}", compiled);
        }
        var simulated = Timed(running, limit => BuiltInSimulator.Run(assembly, reference.Input, limit, mostBytes));
        return Verdict.OfRunning(reference, simulated);

        CommandResult Run(string template, string input, TimeSpan patience) =>
            shell.Run(ShellWords.Fill(template, source), input, streams, patience, mostBytes);

        CommandResult Timed(TimeLimit limit, Func<TimeSpan, CommandResult> run)
        {
            var clock = Stopwatch.StartNew();
            var result = run(limit.For(isPatient));
            limit.Note(result, clock.Elapsed);
            return result;
        }
    }

    private static void Remove(DirectoryInfo folder)
    {
        try
        {
            folder.Delete(recursive: true);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            // The command has removed it already, or has left something there that we may not. The verdict stands.
        }
    }
}
