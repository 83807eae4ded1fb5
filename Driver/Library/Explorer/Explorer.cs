using System.Text.Json.Nodes;
using Tiger.Backend;

namespace Tiger.Driver;

/// <summary>Watches a compilation, and gives the explorer its data.</summary>
/// <remarks>
/// The page of <c>--explore</c> holds all of it. The playground asks for the <see cref="Outline"/>, and then for the
/// <see cref="Contents"/> of one pass at a time.
/// </remarks>
/// <param name="run">Null unless the program may be run too.</param>
internal sealed class Explorer(Settings settings, RunPage? run)
{
    private readonly List<PassPage> pages = [];
    private Il? latest;
    private (PassPage Page, AllocatedMips Program)? allocation;

    /// <summary>What is to be shown of the run beside the source.</summary>
    public JsonObject? Counts { get; private set; }

    /// <summary>Makes the pass's page at once, so that only the latest program is held on to.</summary>
    public void See(Snapshot snapshot)
    {
        Keep(snapshot);
        pages[^1].Complete();
    }

    /// <summary>Keeps the pass's program, to make its page if that is asked for.</summary>
    public void Keep(Snapshot snapshot)
    {
        var page = snapshot.Program == latest
            ? new PassPage(snapshot.Step, pages[^1])
            : new PassPage(snapshot, pages.LastOrDefault(), settings.Source);
        pages.Add(page);
        latest = snapshot.Program;
        run?.See(page, latest);
        if (allocation is null && latest is AllocatedMips allocated)
            allocation = (page, allocated);
    }

    public void SeeRun(Ending ending, Profile profile) => Counts = run?.Count(ending, profile, pages[^1]);

    public string Page()
    {
        var pool = new Pool(settings.Source);
        var contents = ContentsOf(pages, PassViews.All, pool);
        contents["pool"] = pool.Packed();
        return PageTemplate.Fill(new JsonObject
        {
            ["outline"] = Outline(),
            ["changed"] = Changed(0, pages.Count),
            ["contents"] = contents,
            ["run"] = Counts,
        });
    }

    /// <summary>The source and the list of passes.</summary>
    public JsonObject Outline()
    {
        var files = settings.Source.Map.Files;
        var lines = new SourceText(new("", string.Join('\n', files.Select(file => file.Text)).TrimEnd('\n'))).Lines();
        var languages = pages.Select(page => page.Step.Pass.Output).DistinctBy(language => language.Name);
        return new()
        {
            ["file"] = settings.Source.Name,
            ["files"] = Pool.Array(files, file => new JsonArray(file.Name, file.LinesBefore)),
            ["dialect"] = settings.Dialect.Word(),
            ["options"] = settings.AsOptions(),
            ["source"] = Pool.Array(lines.Take(PassPage.MostLines), line => Pool.Clip(line.Text)),
            ["sourceNote"] = lines.Count > PassPage.MostLines
                ? $"the first {PassPage.MostLines:N0} of {lines.Count:N0} lines"
                : "",
            ["invariants"] = new JsonObject(languages.Select(language =>
                KeyValuePair.Create(language.Name, (JsonNode?)PassCatalogue.InvariantOf(language)))),
            ["passes"] = Pool.Array(pages, page => page.Heading()),
            ["allocationPass"] = allocation is { Page.IsDrawn: true } drawn ? drawn.Page.Step.Name : null,
        };
    }

    /// <summary>For some passes in a row, whether each changed the program.</summary>
    public JsonArray Changed(int first, int count) =>
        Pool.Array(pages.Skip(first).Take(count), page => page.HasChanged);

    /// <summary>What one view needs of the pass at that place in the list.</summary>
    public JsonObject Contents(int pass, PassViews view)
    {
        var pool = new Pool(settings.Source);
        var contents = ContentsOf([pages[pass]], view, pool);
        if (view == PassViews.Changes && pass > 0)
            contents["pages"]![pages[pass - 1].Step.Name] = pages[pass - 1].ToJson(pool, PassViews.Code, counts: null);
        contents["pool"] = pool.Items;
        return contents;
    }

    private JsonObject ContentsOf(List<PassPage> wanted, PassViews views, Pool pool)
    {
        var made = new JsonObject();
        foreach (var page in wanted)
            made[page.Step.Name] = page.ToJson(pool, views, run?.CountsOf(page));

        JsonArray allocations = [];
        if (views.HasFlag(PassViews.Registers) && allocation is ({ IsDrawn: true } home, var allocated))
        {
            allocations = AllocationPage.ToJson(allocated, pool);
            if (allocated.Functions.Length - allocations.Count is > 0 and var missing)
            {
                JsonNode note = $"the live ranges of {Wording.Count(missing, "function")}";
                made[home.Step.Name]?["leftOut"]!.AsArray().Add(note);
            }
        }
        return new() { ["pages"] = made, ["allocations"] = allocations };
    }
}
