namespace Tiger.Ir.Cfg;

/// <summary>Prints quads and graphs. Temporaries and labels are numbered in the order that they appear.</summary>
internal sealed class QuadPrinter
{
    private readonly Namer<Procedure> functionNames = new();
    private readonly Namer<Region> globalNames = new();
    private readonly Dictionary<int, int> labelNumbers = [];
    private Namer<Temp> tempNames = new();

    public QuadPrinter(IEnumerable<Procedure> procedures)
    {
        foreach (var procedure in procedures)
            Name(procedure);
    }

    public static void Print(ImmutableArray<QuadFunction> program, Listing listing)
    {
        var printer = new QuadPrinter(program.Select(function => function.Procedure));
        foreach (var function in program)
        {
            if (listing.Lines.Count > 0)
                listing.Add("");
            listing.Function = printer.Name(function.Procedure);
            listing.Add(printer.Begin(function));
            foreach (var quad in function.Quads)
                listing.Add(quad is Label ? printer.Show(quad) : $"    {printer.Show(quad)}", quad.Span);
        }
    }

    /// <summary>Starts the numbering afresh for a function, and gives its heading.</summary>
    public string Begin(QuadFunction function)
    {
        tempNames = new();
        labelNumbers.Clear();
        foreach (var label in function.Quads.OfType<Label>())
            labelNumbers.TryAdd(label.Number, labelNumbers.Count);
        var mark = function.Procedure.IsExported ? "exported " : function.Procedure.IsExternal ? "external " : "";
        return $"{mark}function {Name(function.Procedure)}({string.Join(", ", function.Parameters.Select(Show))})";
    }

    public string Name(Procedure procedure) => functionNames.NameOf(procedure, procedure.Name);

    public string LabelName(int number) => $"L{labelNumbers.GetValueOrDefault(number, -1)}";

    public string Show(Operand operand) => operand is Temp temp ? tempNames.NameOf(temp, temp.Name) : $"{operand}";

    public string Show(Instruction quad) => (quad.Target is { } target ? $"{Show(target)} := " : "") + quad switch
    {
        Move i => Show(i.Source),
        Binary { Operator: Operator.Add, Right: Integer(< 0 and var amount) } i => $"{Show(i.Left)} - {-(long)amount}",
        Binary i => $"{Show(i.Left)} {i.Operator.Symbol()} {Show(i.Right)}",
        Unary i => $"{i.Conversion.Symbol()}({Show(i.Source)})",
        Compare i => $"{Show(i.Left)} {i.Relation.Symbol()} {Show(i.Right)}",
        Load i => Show(i.Place),
        Store i => $"{Show(i.Place)} := {Show(i.Value)}",
        Check i => $"check {i.Demand.Describe(Show(i.Value), Show(i.Limit))} else {i.Fault}",
        Call i => $"{Name(i.Callee)}({string.Join(", ", i.Arguments.Select(Show))})",
        Invoke { Site.IsCollected: true } i => $"@{i.Routine.Name()}({Show(i.Arguments[0])}) collected",
        Invoke i => $"@{i.Routine.Name()}({string.Join(", ", i.Arguments.Select(Show))})",
        Label i => $"{LabelName(i.Number)}:",
        Jump i => $"goto {LabelName(i.To)}",
        Branch i =>
            $"if {Show(i.Left)} {i.Relation.Symbol()} {Show(i.Right)} "
            + $"goto {LabelName(i.Then)} else {LabelName(i.Else)}",
        Return { Value: { } value } => $"return {Show(value)}",
        Halt i => $"exit {Show(i.Status)}",
        _ => "return",
    };

    private string Show(Place place)
    {
        var region = place.Region;
        if (region is Global)
            return $"global.{globalNames.NameOf(region, region.Name)}";
        var owner = place.Displacement == 0 ? Show(place.Base) : $"({Show(place.Base)} {place.Displacement:+ 0;- 0})";
        return region switch
        {
            { Stride: 0 } => $"{owner}.{region.Name}",
            StringRegion => $"{owner}.{region.Name}[{Show(place.Index)}]",
            ElementRegion { PartNumber: > 1 and var part } => $"{owner}.part{part}[{Show(place.Index)}]",
            _ => $"{owner}[{Show(place.Index)}]",
        };
    }
}
