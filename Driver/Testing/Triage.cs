using System.Diagnostics;
using System.Text.RegularExpressions;

namespace Tiger.Driver;

/// <summary>Chooses the order in which failures are shrunk, and reports once those that come to the same.</summary>
/// <remarks>
/// One fault can fail a hundred programs. So the simplest failure goes first, and next the simplest that no finding
/// explains. The others follow for as long as there is time.
/// </remarks>
/// <param name="patience">The time for shrinking one failure.</param>
internal sealed partial class Triage(FailureShrinker shrinker, TimeSpan patience)
{
    /// <summary>Nobody mends more at one sitting.</summary>
    private const int MostFindings = 10;

    private readonly List<Finding> findings = [];
    private readonly Stopwatch clock = new();

    /// <summary>Gives each finding as soon as it is made.</summary>
    public IEnumerable<Finding> Findings(IEnumerable<TestRecord> failures)
    {
        var waiting = failures.OrderBy(failure => failure.Program!.Text.Length).ToList();
        clock.Start();
        while (findings.Count < MostFindings && Next(waiting) is { } failure)
        {
            waiting.Remove(failure);
            var shrunk = shrinker.Shrink(failure);
            if (findings.Find(earlier => IsAlike(earlier, shrunk)) is { } same)
            {
                same.Duplicates.Add(failure.Name);
                continue;
            }
            findings.Add(shrinker.Confirm(shrunk));
            yield return findings[^1];
        }
    }

    private TestRecord? Next(List<TestRecord> waiting) =>
        waiting.Find(failure => !findings.Exists(finding => finding.Origin.Outcome == failure.Outcome) && IsInTime(4))
        ?? waiting.Find(failure => !findings.Exists(finding => MayExplain(finding, failure)) && IsInTime(2))
        ?? waiting.Find(_ => IsInTime(0.5));

    /// <summary>The less likely that a failure is news, the sooner its shrinking must start.</summary>
    private bool IsInTime(double share) => findings.Count == 0 || clock.Elapsed < share * patience;

    private static bool MayExplain(Finding finding, TestRecord failure) =>
        finding.Origin.Outcome == failure.Outcome && failure.Features.HasFlag(finding.Program.Features);

    private static bool IsAlike(Finding one, Finding other) =>
        one.Verdict.Outcome == other.Verdict.Outcome && one.IsRepeatable == other.IsRepeatable
        && (!one.IsRepeatable || EssenceOf(one.Program).SetEquals(EssenceOf(other.Program)));

    /// <summary>What is left of a program without its names, its constants and its structure.</summary>
    private static HashSet<string> EssenceOf(TestProgram program) => program.Reference.Error is { } error
        ? [error.Message]
        : [.. program.Features.Names(), .. OperationsIn(program.Text)];

    private static IEnumerable<string> OperationsIn(string text) =>
        Operation().Matches(text).CountBy(each => each.Value).Select(count => $"{count.Value} {count.Key}");

    [GeneratedRegex(@"[<>]=?|<>|[-+*/&|]|\b(size|ord|concat|substring|not|nil|add|sub|mult|br[a-z]{2,3})\b")]
    private static partial Regex Operation();
}
