using Tiger.Generators;

namespace Tiger.Driver;

/// <summary>How the programs that use one feature did.</summary>
/// <param name="Findings">How many shrunk failures still use it, and so need it.</param>
internal sealed record FeatureRow(string Name, int Passed, int Failed, int Findings)
{
    /// <summary>The name for what every program uses.</summary>
    private const string Basics = "basics";

    /// <summary>A row for each feature that some program used. The first is for programs that used none.</summary>
    public static List<FeatureRow> Table(List<TestRecord> results, List<SavedFinding> findings)
    {
        var tested = results.FindAll(result => !result.IsLeftOut);
        var rows = Census.Each.Prepend(Features.None).Select(Row);
        return [.. rows.Where(row => row.Passed + row.Failed + row.Findings > 0)];

        FeatureRow Row(Features feature)
        {
            bool IsIn(Features used) => feature == Features.None ? used == Features.None : used.HasFlag(feature);
            return new(
                feature == Features.None ? Basics : feature.Word(),
                tested.Count(result => IsIn(result.Features) && !result.HasFailed),
                tested.Count(result => IsIn(result.Features) && result.HasFailed),
                findings.Count(saved => IsIn(saved.Finding.Program.Features)));
        }
    }

    /// <summary>It is unclear if programs with it have failed, though none that was shrunk needed it.</summary>
    public string Judgement => Findings > 0 ? "FAILS" : Failed == 0 ? "passes" : "unclear";
}
