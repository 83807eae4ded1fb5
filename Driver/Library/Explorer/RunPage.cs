using System.Text.Json.Nodes;
using Tiger.Backend;
using Tiger.Ir.Cfg;

namespace Tiger.Driver;

/// <param name="ByLine">How often each line of a listing ran, or -1 for a line that has no count.</param>
/// <param name="ByBlock">How often each block ran, by the title of its drawing.</param>
internal sealed record PageCounts(long[]? ByLine, IReadOnlyDictionary<string, long[]>? ByBlock)
{
    public static PageCounts LeftOut { get; } = new(null, null);
}

/// <summary>Gives the page its counts, by running the program again on the input that the real run read.</summary>
/// <remarks>Source lines are counted in the first graph, before any pass has copied or merged their code.</remarks>
/// <param name="mostSteps">The limit that the real run had, if any.</param>
internal sealed class RunPage(SourceFile source, RecordedInput input, long? mostSteps)
{
    private const int LongestOutput = 20_000;

    private readonly List<(PassPage Page, CfgFamily Program)> graphs = [];
    private readonly Dictionary<PassPage, Lazy<PageCounts>> pageCounts = [];
    private bool wasStopped;

    public long StepsOfOneRun { get; init; } = 300_000_000;

    /// <summary>If a run for each graph would take more than this, only the first and the last are counted.</summary>
    public long StepsOfAllRuns { get; init; } = 150_000_000;

    public void See(PassPage page, Il program)
    {
        if (program is CfgFamily graph && (graphs.Count == 0 || page.IsDrawn))
            graphs.Add((page, graph));
    }

    /// <summary>The counts of a page, if it has any. The first question about a graph runs it.</summary>
    public PageCounts? CountsOf(PassPage page) => pageCounts.GetValueOrDefault(page)?.Value;

    /// <summary>Takes note of the real run, and gives what is to be shown beside the source.</summary>
    public JsonObject Count(Ending ending, Profile profile, PassPage last)
    {
        wasStopped = ending.OutOfFuel;
        pageCounts[last] = new(() => new(CountInstructions(profile, last), ByBlock: null));

        var (counts, behaviour) = Interpret(graphs[0].Program);
        var isComplete = !behaviour.Ending.OutOfFuel && !behaviour.RanOutOfRoom;
        CountBlocks(isComplete ? counts : null, profile.Instructions);
        var output = behaviour.OutputAsText;
        return new()
        {
            ["summary"] = $"The run took {profile.Instructions:N0} instructions, and ended with status {ending.Status}",
            ["output"] = (output.Length > LongestOutput ? $"{output[..LongestOutput]}…\n" : output) + behaviour.Errors,
            ["note"] = isComplete ? "how often each line ran" : "how often each line ran in the first part of the run",
            ["lineCounts"] = Pool.Array(counts.BySourceLine(source).Take(PassPage.MostLines), count => count),
        };
    }

    private static long[] CountInstructions(Profile profile, PassPage assembly)
    {
        var entries = new Queue<ProfileEntry>(profile.Entries);
        bool IsNextInstruction(ListingLine line) => entries.TryPeek(out var next) && next.Text == line.Text;
        return [.. assembly.Lines.Select(line => IsNextInstruction(line) ? entries.Dequeue().Count : -1)];
    }

    /// <param name="first">The counts of the first graph; null if it did not run to its end.</param>
    private void CountBlocks(BlockCounts? first, long stepsOfARun)
    {
        var isCheap = stepsOfARun * graphs.Count(graph => graph.Page.HasChanged) <= StepsOfAllRuns;
        var latest = first is null ? null : new Lazy<BlockCounts>(first);
        foreach (var (index, (page, program)) in graphs.Index())
        {
            var isWanted = first is not null && (isCheap || index == graphs.Count - 1);
            if (index > 0 && (page.HasChanged || latest is null))
                latest = isWanted ? new(() => Interpret(program).Counts) : null;
            pageCounts[page] = latest is { } counts
                ? new(() => new(counts.Value.ByLabel(page.Lines), counts.Value.ByFunction()))
                : new(PageCounts.LeftOut);
        }
    }

    private (BlockCounts Counts, Behaviour Behaviour) Interpret(CfgFamily program)
    {
        var counts = new BlockCounts(program);
        var fuel = wasStopped ? Math.Min(mostSteps ?? StepsOfOneRun, StepsOfOneRun) : StepsOfOneRun;
        return (counts, Behaviour.Of(counts, source, input.Rewound(), fuel));
    }
}
