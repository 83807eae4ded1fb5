namespace Tiger.Backend;

/// <summary>Interference graph: finds the pairs of temporaries that cannot share a register.</summary>
/// <remarks>
/// <code>
/// LiveMips:  addiu %a, %n, -1   live: %a %n      InterferenceMips:  %a  interferes with %n
///            move  %b, %a       live: %b %n                         %b  interferes with %n; moves: %a
/// </code>
/// </remarks>
internal sealed class BuildInterference() : Pass<LiveMips, InterferenceMips>(
    "build-interference", "Interference graph: finds the temporaries that cannot share a register")
{
    public override InterferenceMips Run(LiveMips input) => new(
        input.Program,
        [.. input.Functions.Zip(input.Liveness, (function, liveness) => new InterferenceGraph(function, liveness))]);
}

[Invariant("Each function has its interference graph.")]
internal sealed class InterferenceMips(MachineProgram program, ImmutableArray<InterferenceGraph> graphs)
    : MipsGraphs(program, Forms.Temps | Forms.Slots)
{
    public ImmutableArray<InterferenceGraph> Graphs => graphs;

    public override IEnumerable<Drawing> Draw() => Functions.Zip(graphs, DrawGraph);

    protected override void PrintBody(Listing listing, int index, InstrText text)
    {
        base.PrintBody(listing, index, text);
        var graph = graphs[index];
        var partners = graph.MovePartners();
        var callees = graph.LiveAcrossCalls.ToLookup(each => each.Temp, each => each.Callee);
        listing.Add("interference:");
        foreach (var temp in graph.Temps)
        {
            var neighbours = graph.Forbidden[temp].Members().Concat(graph.Neighbours(temp).ToArray().Order());
            listing.Add($"    {text.NameOf(temp),-12}"
                + Part(" interferes with", neighbours.Select(text.NameOf).DefaultIfEmpty("nothing"))
                + Part("; moves:", partners[temp].Select(text.NameOf))
                + Part("; lives across:", callees[temp].Select(callee => Functions[callee].Name)));
        }
    }

    private static string Part(string title, IEnumerable<string> names) =>
        string.Join(' ', names.Distinct()) is { Length: > 0 } list ? $"{title} {list}" : "";

    private Drawing DrawGraph(MachineFunction function, InterferenceGraph graph)
    {
        var text = InstrText.AsListed(Program, function);
        var node = graph.Temps.Index().ToDictionary(each => each.Item, each => each.Index);
        var conflicts = graph.Temps.SelectMany(temp => graph.Neighbours(temp).ToArray()
            .Where(other => other > temp).Select(other => new DrawnEdge(node[temp], node[other])));
        var moves = graph.Moves.Where(move => Reg.IsTemp(move.Target) && Reg.IsTemp(move.Source))
            .Select(move => new DrawnEdge(node[move.Source], node[move.Target], Kind: EdgeKind.Move)).Distinct();
        return new(
            function.Name,
            DrawingKind.Interference,
            [.. graph.Temps.Select(temp => new DrawnNode(text.NameOf(temp)))],
            [.. conflicts, .. moves]);
    }
}
