using System.Diagnostics;
using Tiger.Generators;

namespace Tiger.Driver;

/// <summary><c>--test</c>: tries another compiler on many programs, and then shrinks and saves its failures.</summary>
internal sealed class TestCommand(TestPlan plan, Terminal terminal, CancellationToken interruption)
{
    /// <summary>The statuses by which a shell says that a command cannot be run, or cannot be found.</summary>
    private const int NotExecutable = 126, NotFound = 127;

    /// <summary>A slow compiler is given time to shrink a failure in about so many tries.</summary>
    private const int TriesPerFailure = 150;

    private static readonly TimeSpan LeastShrinkTime = TimeSpan.FromSeconds(15);

    private readonly CompilerUnderTest compiler = new(plan, interruption);
    private readonly Progress progress = new(terminal);

    /// <returns>The exit status: 0 if no program failed.</returns>
    public static int Run(Options options, Terminal terminal) => FeatureOptions.Read(options).Match(
        features =>
        {
            using var interruption = new Interruption();
            return new TestCommand(new(options, features), terminal, interruption.Token).RunUnlessInterrupted();
        },
        terminal.Report);

    private int RunUnlessInterrupted()
    {
        try
        {
            return Run();
        }
        catch (OperationCanceledException)
        {
            progress.Clear();
            terminal.PrintError("tiger: interrupted\n");
            return Interruption.Status;
        }
    }

    private int Run()
    {
        var paths = UserPrograms.Find(plan.Options.Files);
        if (paths.Count == 0 && plan.Options.Files.Any())
            return terminal.Report(new Refusal($"there is no source in {Wording.List(plan.Options.Files, "or")}"));

        var trivial = TrivialProgram(paths);
        var clock = Stopwatch.StartNew();
        var first = compiler.Try(trivial, isPatient: true);
        if (first.HasFailed)
            return ReportHopeless(trivial, first);
        var shrinkTime = plan.Options.ShrinkTime is { } seconds
            ? TimeSpan.FromSeconds(seconds)
            : new[] { LeastShrinkTime, TriesPerFailure * clock.Elapsed }.Max();
        var folder = new FailureFolder(plan);
        folder.Check();

        var series = plan.Series;
        var results = paths.Count > 0
            ? plan.InParallel(paths, path => Counted(TestFile(path), paths.Count))
            : plan.InParallel(
                Enumerable.Range(0, plan.Count),
                at => Counted(Test($"program {at + 1}", series.At(at), isPatient: false), plan.Count));
        var findings = Investigate(results.FindAll(result => result.HasFailed), shrinkTime, folder);
        progress.Clear();
        if (plan.Options.Json)
            terminal.Output.Write(JsonReport.Of(results, findings));
        else
            terminal.Print(TextReport.Summary(results, findings, namesEach: paths.Count > 0));
        return results.Exists(result => result.HasFailed) ? ExitStatus.TestsFailed : ExitStatus.Done;
    }

    /// <summary>It is in the dialect of the first of the user's programs that is valid, if there are any.</summary>
    private TestProgram TrivialProgram(List<string> paths)
    {
        var model = paths.Select(path => UserPrograms.Read(path, plan).Match<TestProgram?>(test => test, _ => null))
            .FirstOrDefault(test => test is { Reference.Error: null });
        return model is null
            ? ProgramSeries.Trivial(plan.Dialect, plan.QuadFormat)
            : ProgramSeries.Trivial(model.Dialect, model.Reference.QuadFormat ?? plan.QuadFormat);
    }

    private int ReportHopeless(TestProgram trivial, Verdict verdict)
    {
        var option = verdict.Outcome < Outcome.Crash ? "--test" : "--test-run";
        var cannotStart = verdict.Result.Status is NotExecutable or NotFound;
        var status = terminal.Report(new Refusal(cannotStart
            ? $"the command of {option} cannot be started"
            : $"even the most trivial program fails: {verdict.Detail}"));
        if (!cannotStart)
            terminal.PrintError($"  the program:\n{TextReport.Indented(trivial.Text, mostLines: 20)}");
        var messages = TextReport.Printable(verdict.Messages);
        if (messages.Trim() != "")
            terminal.PrintError($"  messages:\n{TextReport.Indented(messages, mostLines: 10)}");
        if (verdict is { Outcome: Outcome.Refusal, Result.Status: 0 })
            terminal.PrintError("  help: say how to run the program with --test-run, or give --no-run\n");
        return status;
    }

    private TestRecord TestFile(string path) => UserPrograms.Read(path, plan).Match(
        program => Test(path, program, isPatient: true) with { Remark = WhyNotRun(program.Reference) },
        refusal => new TestRecord(path, Features.None, Outcome.Passed, "", Program: null)
        {
            IsLeftOut = true,
            Remark = $"left out: {refusal.Message}",
        });

    private string? WhyNotRun(ReferenceRun reference) =>
        plan.Runs(reference) || plan.Options.NoRun || reference.Error is not null ? null
        : reference.Fails ? "compiled but not run: it has a run-time error; see --with=run-time-errors"
        : "compiled but not run: it takes the reference interpreter too long, or too much memory";

    private TestRecord Test(string name, TestProgram program, bool isPatient)
    {
        var verdict = compiler.Try(program, isPatient);
        return new(name, program.Features, verdict.Outcome, verdict.Detail, verdict.HasFailed ? program : null);
    }

    private TestRecord Counted(TestRecord result, int total)
    {
        progress.Count(result.HasFailed, total);
        return result;
    }

    /// <summary>Each finding is saved and shown at once, so that Ctrl-C loses none.</summary>
    private List<SavedFinding> Investigate(List<TestRecord> failures, TimeSpan shrinkTime, FailureFolder folder) =>
        DeepStack.Run(() =>
        {
            var shrinker = new FailureShrinker(compiler, plan, progress, shrinkTime, interruption);
            List<SavedFinding> saved = [];
            foreach (var finding in new Triage(shrinker, shrinkTime).Findings(failures))
            {
                saved.Add(folder.Save(finding));
                progress.Clear();
                if (!plan.Options.Json)
                    terminal.Print($"{TextReport.Of(saved[^1])}\n");
            }
            return saved;
        });
}
