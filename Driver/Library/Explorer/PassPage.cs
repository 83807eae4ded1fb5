using System.Text.Json.Nodes;
using Tiger.Backend;

namespace Tiger.Driver;

/// <summary>What the page shows of the program after one pass, within limits that keep it quick to open.</summary>
internal sealed class PassPage
{
    public const int MostLines = 5000;

    private const int LargestDrawnProgram = 20_000, MostBlocks = 400, MostNodes = 1500, MostEdges = 5000;

    public PassPage(Snapshot snapshot, PassPage? previous, SourceFile source)
    {
        (Step, Size) = (snapshot.Step, snapshot.Program.Size);
        var all = snapshot.Program.Lines();
        Lines = [.. all.Take(MostLines)];
        if (all.Count > MostLines)
            LeftOut.Add($"the last {all.Count - MostLines:N0} of {all.Count:N0} lines");
        Edits = LineDiff.Between(previous?.Lines ?? [.. new SourceText(source).Lines().Take(MostLines)], Lines);
        Fingerprint = all.Aggregate(0, (hash, line) => HashCode.Combine(hash, line.Text));
        HasChanged = Fingerprint != previous?.Fingerprint;
        if (Size <= LargestDrawnProgram)
            Drawings = Draw(snapshot.Program);
        else
            LeftOut.Add($"any graphs, since the program's size is over {LargestDrawnProgram:N0}");
    }

    /// <summary>The page of a pass that gave back the very program that it was given.</summary>
    public PassPage(Step step, PassPage previous)
    {
        (Step, Size, Fingerprint) = (step, previous.Size, previous.Fingerprint);
        (Lines, Drawings, LeftOut, Edits) = (previous.Lines, previous.Drawings, [.. previous.LeftOut], []);
    }

    public Step Step { get; }

    public int Size { get; }

    public IReadOnlyList<ListingLine> Lines { get; }

    public IReadOnlyList<Drawing> Drawings { get; } = [];

    public List<string> LeftOut { get; } = [];

    /// <summary>How often each line ran, or -1 for a line that is no instruction.</summary>
    public long[]? Counts { get; set; }

    /// <summary>How often each block ran, by the title of its drawing.</summary>
    public IReadOnlyDictionary<string, long[]>? BlockCounts { get; set; }

    public bool HasChanged { get; }

    private List<Edit> Edits { get; }

    /// <summary>Tells whether a pass changed the lines that are left out, without keeping them.</summary>
    private int Fingerprint { get; }

    /// <summary>How the page is to colour the listing.</summary>
    private string Syntax =>
        Step.Pass.Output.Namespace == typeof(MipsAssembly).Namespace ? "assembly"
        : Step.Pass.Output.Namespace == typeof(Ir.Cfg.Quads).Namespace ? "quads"
        : "tiger";

    public static bool IsDrawable(Drawing drawing) => drawing.Edges.Count <= MostEdges
        && drawing.Nodes.Count <= (drawing.Kind == DrawingKind.Tree ? MostNodes : MostBlocks);

    public JsonObject ToJson(Pool pool) => new()
    {
        ["name"] = Step.Name,
        ["input"] = Step.Pass.Input.Name,
        ["output"] = Step.Pass.Output.Name,
        ["purpose"] = Step.Pass.Purpose,
        ["size"] = Size,
        ["changed"] = HasChanged,
        ["syntax"] = Syntax,
        ["parts"] = pool.Parts(Lines),
        ["edits"] = Pool.Array(Edits, e => new JsonArray(e.OldStart, e.OldCount, e.NewStart, e.NewCount)),
        ["drawings"] = Pool.Array(Drawings, drawing => pool.Drawing(drawing)),
        ["counts"] = Counts is null ? null : pool.Numbers(Counts),
        ["blockCounts"] = BlockCounts is null
            ? null
            : Pool.Array(Drawings, drawing => pool.Numbers(BlockCounts[drawing.Title])),
        ["leftOut"] = Pool.Array(LeftOut, text => text),
    };

    private List<Drawing> Draw(Il program)
    {
        var shown = Lines.Select(line => line.Function).ToHashSet();
        var drawings = program.Draw().ToLookup(drawing =>
            IsDrawable(drawing) && (drawing.Kind == DrawingKind.Tree || shown.Contains(drawing.Title)));
        if (drawings[false].Select(drawing => drawing.Title).ToList() is [_, ..] tooLarge)
            LeftOut.Add($"the graph of {Wording.List(tooLarge, "and")}, for its size");
        return [.. drawings[true]];
    }
}
