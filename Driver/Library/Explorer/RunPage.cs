using System.Text.Json.Nodes;
using Tiger.Backend;
using Tiger.Ir.Cfg;

namespace Tiger.Driver;

/// <summary>Gives the page its counts, by running the program again on the input that the real run read.</summary>
/// <remarks>Source lines are counted in the first graph, before any pass has copied or merged their code.</remarks>
/// <param name="mostSteps">The limit that the real run had, if any.</param>
internal sealed class RunPage(SourceFile source, RecordedInput input, long? mostSteps)
{
    private const long StepsOfOneRun = 300_000_000, StepsOfAllRuns = 150_000_000;
    private const int LongestOutput = 20_000;

    private readonly List<(PassPage Page, CfgFamily Program)> graphs = [];
    private bool wasStopped;

    public void See(PassPage page, Il program)
    {
        if (program is CfgFamily graph && (graphs.Count == 0 || page.Drawings.Count > 0))
            graphs.Add((page, graph));
    }

    /// <summary>Adds the counts to the pages of the passes, and gives what is to be shown beside the source.</summary>
    public JsonObject Count(Ending ending, Profile profile, PassPage last)
    {
        wasStopped = ending.OutOfFuel;
        var entries = new Queue<ProfileEntry>(profile.Entries);
        bool IsNextInstruction(ListingLine line) => entries.TryPeek(out var next) && next.Text == line.Text;
        last.Counts = [.. last.Lines.Select(line => IsNextInstruction(line) ? entries.Dequeue().Count : -1)];

        var (counts, behaviour) = Interpret(graphs[0].Program);
        var isComplete = !behaviour.Ending.OutOfFuel;
        CountBlocks(counts, profile.Instructions, isComplete);
        var output = behaviour.OutputAsText;
        return new()
        {
            ["summary"] = $"The run took {profile.Instructions:N0} instructions, and ended with status {ending.Status}",
            ["output"] = (output.Length > LongestOutput ? $"{output[..LongestOutput]}…\n" : output) + behaviour.Errors,
            ["note"] = isComplete ? "how often each line ran" : "how often each line ran in the first part of the run",
            ["lineCounts"] = Pool.Array(counts.BySourceLine(source).Take(PassPage.MostLines), count => count),
        };
    }

    /// <summary>A long run is repeated only for the first graph and the last.</summary>
    private void CountBlocks(BlockCounts first, long stepsOfARun, bool isComplete)
    {
        var isCheap = stepsOfARun * graphs.Count(graph => graph.Page.HasChanged) <= StepsOfAllRuns;
        var counts = isComplete ? first : null;
        foreach (var (index, (page, program)) in graphs.Index())
        {
            var isWanted = isComplete && (isCheap || index == graphs.Count - 1);
            if (index > 0 && (page.HasChanged || counts is null))
                counts = isWanted ? Interpret(program).Counts : null;
            (page.Counts, page.BlockCounts) = (counts?.ByLabel(page.Lines), counts?.ByFunction());
            if (counts is null)
                page.LeftOut.Add("how often the blocks ran, since the run is a long one");
        }
    }

    private (BlockCounts Counts, Behaviour Behaviour) Interpret(CfgFamily program)
    {
        var counts = new BlockCounts(program);
        var fuel = wasStopped ? Math.Min(mostSteps ?? StepsOfOneRun, StepsOfOneRun) : StepsOfOneRun;
        return (counts, Behaviour.Of(counts, source, input.Rewound(), fuel));
    }
}
