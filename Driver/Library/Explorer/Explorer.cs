using System.Text.Json.Nodes;
using Tiger.Backend;

namespace Tiger.Driver;

/// <summary>Watches a compilation, and makes the page of <c>--explore</c>.</summary>
/// <param name="run">Null unless the program is to be run too.</param>
internal sealed class Explorer(Settings settings, RunPage? run)
{
    private readonly Pool pool = new(settings.Source);
    private readonly List<PassPage> pages = [];
    private JsonArray allocations = [];
    private Il? latest;
    private string? allocationPass;
    private JsonObject? counts;

    public void See(Snapshot snapshot)
    {
        var page = snapshot.Program == latest
            ? new PassPage(snapshot.Step, pages[^1])
            : new PassPage(snapshot, pages.LastOrDefault(), settings.Source);
        pages.Add(page);
        latest = snapshot.Program;
        run?.See(page, latest);
        if (allocationPass is not null || latest is not AllocatedMips allocated)
            return;
        allocationPass = snapshot.Step.Name;
        allocations = page.Drawings.Count == 0 ? [] : AllocationPage.ToJson(allocated, pool);
        if (allocated.Functions.Length - allocations.Count is > 0 and var missing)
            page.LeftOut.Add($"the live ranges of {Wording.Count(missing, "function")}");
    }

    public void SeeRun(Ending ending, Profile profile) => counts = run?.Count(ending, profile, pages[^1]);

    public string Page()
    {
        var files = settings.Source.Map.Files;
        var lines = new SourceText(new("", string.Join('\n', files.Select(file => file.Text)).TrimEnd('\n'))).Lines();
        var languages = pages.Select(page => page.Step.Pass.Output).DistinctBy(language => language.Name);
        return PageTemplate.Fill(new JsonObject
        {
            ["file"] = settings.Source.Name,
            ["files"] = Pool.Array(files, file => new JsonArray(file.Name, file.LinesBefore)),
            ["dialect"] = settings.Dialect.Word(),
            ["options"] = settings.AsOptions(),
            ["source"] = Pool.Array(lines.Take(PassPage.MostLines), line => Pool.Clip(line.Text)),
            ["sourceNote"] = lines.Count > PassPage.MostLines
                ? $"the first {PassPage.MostLines:N0} of {lines.Count:N0} lines"
                : "",
            ["promises"] = new JsonObject(languages.Select(language =>
                KeyValuePair.Create(language.Name, (JsonNode?)PassCatalogue.PromiseOf(language)))),
            ["passes"] = Pool.Array(pages, page => page.ToJson(pool)),
            ["allocationPass"] = allocationPass,
            ["allocations"] = allocations,
            ["run"] = counts,
            ["pool"] = pool.Packed(),
        });
    }
}
