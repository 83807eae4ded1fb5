using System.Text.Json.Nodes;
using Tiger.Backend;

namespace Tiger.Driver;

/// <summary>The ways to look at a pass. Each needs the listing, and all but the first need something more.</summary>
[Flags]
internal enum PassViews
{
    Code = 0,
    Changes = 1,
    Graph = 2,
    Registers = 4,
    All = Changes | Graph | Registers,
}

/// <summary>What the page shows of the program after one pass, within limits that keep it quick to open.</summary>
/// <remarks>Printing, comparing and drawing cost more than the pass did, so each waits until it is wanted.</remarks>
internal sealed class PassPage
{
    public const int MostLines = 5000;

    private const int LargestDrawnProgram = 20_000, MostBlocks = 400, MostNodes = 1500, MostEdges = 5000;

    private readonly PassPage? previous;
    private readonly Lazy<Printed> printed;
    private readonly Lazy<bool> hasGraph;
    private readonly Lazy<ILookup<bool, Drawing>> drawings;
    private readonly Lazy<List<Edit>> edits;

    public PassPage(Snapshot snapshot, PassPage? previous, SourceFile source)
    {
        var program = snapshot.Program;
        this.previous = previous;
        Step = snapshot.Step;
        Size = program.Size;
        printed = new(() => Printed.Of(program));
        hasGraph = new(() => IsDrawn && program.Draw().Any());
        drawings = new(() => Draw(program));
        edits = new(() => LineDiff.Between(previous?.Lines ?? Printed.Of(new SourceText(source)).Lines, Lines));
    }

    /// <summary>The page of a pass that gave back the very program that it was given.</summary>
    public PassPage(Step step, PassPage previous)
    {
        this.previous = previous;
        Step = step;
        Size = previous.Size;
        printed = previous.printed;
        hasGraph = previous.hasGraph;
        drawings = previous.drawings;
        edits = new([]);
    }

    public Step Step { get; }

    public int Size { get; }

    public IReadOnlyList<ListingLine> Lines => printed.Value.Lines;

    public bool IsDrawn => Size <= LargestDrawnProgram;

    public bool HasChanged => printed != previous?.printed && Fingerprint != previous?.Fingerprint;

    private int Fingerprint => printed.Value.Fingerprint;

    /// <summary>How the page is to colour the listing.</summary>
    private string Syntax =>
        Step.Pass.Output.Namespace == typeof(MipsAssembly).Namespace ? "assembly"
        : Step.Pass.Output.Namespace == typeof(Ir.Cfg.Quads).Namespace ? "quads"
        : "tiger";

    public static bool IsDrawable(Drawing drawing) => drawing.Edges.Count <= MostEdges
        && drawing.Nodes.Count <= (drawing.Kind == DrawingKind.Tree ? MostNodes : MostBlocks);

    /// <summary>Does at once all the work that needs the program, which can then be freed.</summary>
    public void Complete() => _ = (printed.Value, hasGraph.Value, drawings.Value, edits.Value);

    /// <summary>Its entry in the list of passes.</summary>
    public JsonObject Heading() => new()
    {
        ["name"] = Step.Name,
        ["input"] = Step.Pass.Input.Name,
        ["output"] = Step.Pass.Output.Name,
        ["purpose"] = Step.Pass.Purpose,
        ["size"] = Size,
        ["syntax"] = Syntax,
    };

    public JsonObject ToJson(Pool pool, PassViews views, PageCounts? counts)
    {
        var shownEdits = views.HasFlag(PassViews.Changes) ? edits.Value : [];
        var shownDrawings = views.HasFlag(PassViews.Graph) ? drawings.Value[true] : [];
        return new()
        {
            ["parts"] = pool.Parts(Lines),
            ["edits"] = Pool.Array(shownEdits, e => new JsonArray(e.OldStart, e.OldCount, e.NewStart, e.NewCount)),
            ["hasGraph"] = hasGraph.Value,
            ["drawings"] = Pool.Array(shownDrawings, drawing => pool.Drawing(drawing)),
            ["counts"] = counts?.ByLine is { } byLine ? pool.Numbers(byLine) : null,
            ["blockCounts"] = counts?.ByBlock is { } byBlock
                ? Pool.Array(shownDrawings, drawing => pool.Numbers(byBlock[drawing.Title]))
                : null,
            ["leftOut"] = Pool.Array(LeftOut(views, counts), text => text),
        };
    }

    private IEnumerable<string> LeftOut(PassViews views, PageCounts? counts)
    {
        if (printed.Value.Length is > MostLines and var length)
            yield return $"the last {length - MostLines:N0} of {length:N0} lines";
        if (!IsDrawn)
            yield return $"any graphs, since the program's size is over {LargestDrawnProgram:N0}";
        var tooLarge = views.HasFlag(PassViews.Graph) ? drawings.Value[false] : [];
        if (tooLarge.Select(drawing => drawing.Title).ToList() is [_, ..] titles)
            yield return $"the graph of {Wording.List(titles, "and")}, for its size";
        if (counts == PageCounts.LeftOut)
            yield return "how often the blocks ran, since the run is too long or too deep to repeat";
    }

    /// <summary>The drawings, by whether they are shown. Of one that is not, only the title is kept.</summary>
    private ILookup<bool, Drawing> Draw(Il program)
    {
        var listed = Lines.Select(line => line.Function).ToHashSet();
        bool IsShown(Drawing drawing) =>
            IsDrawable(drawing) && (drawing.Kind == DrawingKind.Tree || listed.Contains(drawing.Title));
        return (IsDrawn ? program.Draw() : [])
            .ToLookup(IsShown, drawing => IsShown(drawing) ? drawing : drawing with { Nodes = [], Edges = [] });
    }

    /// <param name="Length">The number of lines, with those that are left out.</param>
    /// <param name="Fingerprint">Tells whether a pass changed the lines that are left out.</param>
    private sealed record Printed(IReadOnlyList<ListingLine> Lines, int Length, int Fingerprint)
    {
        public static Printed Of(Il program)
        {
            var all = program.Lines();
            var fingerprint = all.Aggregate(0, (hash, line) => HashCode.Combine(hash, line.Text));
            return new([.. all.Take(MostLines)], all.Count, fingerprint);
        }
    }
}
