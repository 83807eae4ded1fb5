namespace Tiger.Ir.Cfg;

/// <summary>Draws control-flow graphs, with their loops and live sets.</summary>
internal static class GraphDrawer
{
    public static IEnumerable<Drawing> Draw(ImmutableArray<Function> program)
    {
        var printer = new QuadPrinter(program.Select(function => function.Procedure));
        return [.. program.Select(function => Draw(function, printer))];
    }

    private static Drawing Draw(Function function, QuadPrinter printer)
    {
        var title = printer.Name(function.Procedure);
        printer.Begin(QuadFunction.Of(function));
        var lines = function.Blocks
            .Select(block => block.Body.Add(block.End).Select(Line).ToList())
            .ToList();
        var temps = function.Instructions().Select(instruction => instruction.Target).OfType<Temp>()
            .Union(function.Parameters).ToDictionary(temp => temp.Id, printer.Show);
        var liveness = TempLiveness.Of(function);
        var nodes = lines.Select((body, index) => new DrawnNode(printer.LabelName(index))
        {
            Lines = body,
            LoopDepth = function.Graph.Loops.Depth(index),
            LiveIn = [.. liveness.In[index].Select(id => temps[id])],
            LiveOut = [.. liveness.Out[index].Select(id => temps[id])],
        });
        var edges = function.Graph.Successors.SelectMany(EdgesFrom);
        return new(title, DrawingKind.ControlFlow, [.. nodes], [.. edges]);

        ListingLine Line(Instruction instruction) => new(printer.Show(instruction), instruction.Span, title);
    }

    private static IEnumerable<DrawnEdge> EdgesFrom(int[] targets, int from) => targets.Select(to => new DrawnEdge(
        from,
        to,
        targets.Length == 1 ? "" : to == targets[0] ? "yes" : "no",
        to <= from ? EdgeKind.Back : EdgeKind.Plain));
}
