using System.Text.Json.Nodes;
using Tiger.Backend;

namespace Tiger.Driver;

/// <summary>The live ranges and the interference graph of each function, as they were when it was coloured.</summary>
internal static class AllocationPage
{
    public static JsonArray ToJson(AllocatedMips allocated, Pool pool)
    {
        // The allocator may have spilled more since build-interference, so the graphs are built afresh.
        var linesLeft = PassPage.MostLines;
        var coloured = allocated.Program with { Functions = [.. allocated.Colourings.Select(each => each.Function)] };
        var graphs = new BuildInterference().Run(new AnalyseLiveness().Run(new SpilledMips(coloured))).Draw();
        return Pool.Array(
            allocated.Views().Zip(graphs).TakeWhile(each => (linesLeft -= each.First.Instructions.Count) >= 0),
            each => new JsonObject
            {
                ["title"] = each.First.Function,
                ["lines"] = pool.Lines(each.First.Instructions),
                ["ranges"] = Pool.Array(each.First.Values, Range),
                ["graph"] = PassPage.IsDrawable(each.Second) ? pool.Drawing(each.Second) : null,
            });
    }

    private static JsonObject Range(ValueView value) => new()
    {
        ["name"] = value.Name,
        ["place"] = value.Location,
        ["isSpill"] = value.IsSpill,
        ["stretches"] = Pool.Array(value.Ranges, range => new JsonArray(range.First, range.Last)),
    };
}
