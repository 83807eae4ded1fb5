using System.Text;
using Tiger.Generators;

namespace Tiger.Driver;

/// <summary>The report of <c>--test</c>, for a person.</summary>
internal static class TextReport
{
    // The saved files have the rest.
    private const int MostProgramLines = 60, MostMessageLines = 5, MostCharacters = 100;

    public static string Of(SavedFinding saved)
    {
        var (origin, program, verdict, isRepeatable) = saved.Finding;
        var text = new StringBuilder($"{verdict.Outcome.Word()}: {verdict.Detail}\n\n");
        text.Append(Indented(program.Text, MostProgramLines)).Append('\n');
        if (program.Input != "")
            text.Append(Field("input", Quoted(program.Input)));
        if (verdict.Outcome >= Outcome.Crash && program.Reference.Behaviour is { } expected && isRepeatable)
        {
            var ending = verdict.Result.Cutoff == Cutoff.None ? $"status {verdict.Result.Status}" : "stopped";
            var wanted = program.Reference.Fails ? "a run-time error" : $"status {expected.Ending.Status}";
            text.Append(Field("expected", $"{Quoted(expected.Output)}, {wanted}"));
            text.Append(Field("actual", $"{Quoted(verdict.Result.Output)}, {ending}"));
        }
        if (verdict.Messages.Trim() != "")
            text.Append(Field("messages", Indented(Printable(verdict.Messages), MostMessageLines, 12).Trim()));
        if ((program.Features & ~Features.Fair) is not Features.None and var open)
            text.Append(Field("note", $"it uses {Wording.List(open.Names(), "and")}, which the language leaves open"));
        if (!isRepeatable)
            text.Append(Field("note", "it passed when tried again; if the commands share a file, give --jobs=1"));
        text.Append(Field("from", origin.Name)).Append(Field("saved in", saved.Folder));
        return text.Append(Field("repeat", saved.Repeat)).ToString();
    }

    /// <param name="namesEach">Whether to list the programs that failed, as is of use for the user's own files.</param>
    public static string Summary(List<TestRecord> results, List<SavedFinding> findings, bool namesEach)
    {
        var text = new StringBuilder();
        foreach (var result in results.Where(each => each.Remark is not null || (namesEach && each.HasFailed)))
        {
            var words = result.HasFailed ? $"{result.Outcome.Word()}: {result.Detail}" : result.Remark;
            text.Append($"{result.Name}: {words}\n");
        }
        text.Append(text.Length > 0 ? "\n" : "").Append($"{"feature",-20}{"passed",7}{"failed",8}\n");
        foreach (var row in FeatureRow.Table(results, findings))
            text.Append($"{row.Name,-20}{row.Passed,7}{row.Failed,8}  {row.Judgement}\n");
        return text.Append('\n').Append(Totals(results, findings)).ToString();
    }

    /// <summary>The first lines of a text.</summary>
    public static string Indented(string text, int mostLines, int indent = 4)
    {
        var lines = text.Trim('\n').Split('\n');
        var shown = lines.Length > mostLines ? [.. lines[..mostLines], "..."] : lines;
        return string.Concat(shown.Select(line => $"{new string(' ', indent)}{line}".TrimEnd() + "\n"));
    }

    /// <summary>Another program's messages, with no long line and nothing that would upset a terminal.</summary>
    public static string Printable(string messages) => string.Join('\n', messages.Split('\n')
        .Select(line => line.Take(2 * MostCharacters))
        .Select(line => string.Concat(line.Select(each => char.IsControl(each) ? ' ' : each))));

    private static string Totals(List<TestRecord> results, List<SavedFinding> findings)
    {
        var failures = results.FindAll(result => result.HasFailed);
        var leftOut = results.Count(result => result.IsLeftOut);
        var kinds = failures.CountBy(each => each.Outcome).Select(kind => $"{kind.Value} {kind.Key.Word()}");
        var line = $"{results.Count - failures.Count - leftOut} passed, {failures.Count} failed"
            + (failures.Count > 0 ? $" ({string.Join(", ", kinds)})" : "")
            + (leftOut > 0 ? $", {leftOut} left out\n" : "\n");
        if (findings.Count == 0)
            return line;
        var alike = findings.Sum(saved => saved.Finding.Duplicates.Count);
        var rest = failures.Count - findings.Count - alike;
        return line + $"{findings.Count} saved in {Path.GetDirectoryName(findings[0].Folder)}"
            + (alike > 0 ? $"; {alike} more shrank to the same" : "")
            + (rest > 0 ? $"; {rest} not shrunk, so mend these and test again\n" : "\n");
    }

    private static string Field(string name, string value) => $"  {name + ":",-10}{value}\n";

    private static string Quoted(string bytes) =>
        bytes.Length <= MostCharacters ? $"{new Text(bytes)}" : $"{new Text(bytes[..MostCharacters])}...";
}
