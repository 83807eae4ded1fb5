using System.Diagnostics;

namespace Tiger.Driver;

/// <summary>Shrinks one failure, by moving to the first smaller program that fails in the same way.</summary>
/// <param name="patience">After so long, a program is reported as small as it has become.</param>
internal sealed class FailureShrinker(
    CompilerUnderTest compiler, TestPlan plan, Progress progress, TimeSpan patience, CancellationToken interruption)
{
    /// <summary>What each program has done. Different failures pass through many of the same small programs.</summary>
    private readonly Dictionary<(string Text, string Input), Verdict> known = [];

    public Finding Shrink(TestRecord failure)
    {
        var original = failure.Program!;
        var verdict = compiler.Try(original);
        if (!verdict.HasFailed)
            return new(failure, original, verdict with { Outcome = failure.Outcome, Detail = failure.Detail }, false);

        var smallest = new Finding(failure, original, verdict);
        var clock = Stopwatch.StartNew();
        HashSet<(string, string)> visited = [KeyOf(original)];
        while (Step(smallest, visited, clock) is { } smaller)
        {
            visited.Add(KeyOf(smaller.Program));
            smallest = smaller;
        }
        return smallest;
    }

    /// <summary>A hang under a shortened time limit is one only if it is under the whole limit too.</summary>
    public Finding Confirm(Finding finding)
    {
        if (!finding.Verdict.IsTimeout)
            return finding;
        progress.Show($"confirming the hang of {finding.Origin.Name}");
        foreach (var program in new[] { finding.Program, finding.Origin.Program! }.Distinct())
        {
            var verdict = compiler.Try(program, isPatient: true);
            if (verdict.HasFailed)
                return new(finding.Origin, program, verdict);
        }
        return new(finding.Origin, finding.Origin.Program!, finding.Verdict, IsRepeatable: false);
    }

    private static (string Text, string Input) KeyOf(TestProgram program) => (program.Text, program.Input);

    /// <summary>Candidates are tried side by side, but the earliest wins, so the cores change no result.</summary>
    private Finding? Step(Finding current, HashSet<(string, string)> visited, Stopwatch clock)
    {
        progress.Show($"shrinking {current.Origin.Name}: {Wording.Count(current.Program.Text.Count('\n'), "line")}");
        var candidates = current.Program.Smaller()
            .TakeWhile(_ => clock.Elapsed < patience && !interruption.IsCancellationRequested)
            .Where(program => !visited.Contains(KeyOf(program)));
        foreach (var batch in candidates.Chunk(plan.Jobs))
        {
            var verdicts = plan.InParallel(batch, each => known.GetValueOrDefault(KeyOf(each)) ?? compiler.Try(each));
            foreach (var (program, verdict) in batch.Zip(verdicts))
                known[KeyOf(program)] = verdict;
            var first = verdicts.FindIndex(verdict => verdict.Outcome == current.Verdict.Outcome);
            if (first >= 0)
                return new(current.Origin, batch[first], verdicts[first]);
        }
        interruption.ThrowIfCancellationRequested();
        return null;
    }
}
