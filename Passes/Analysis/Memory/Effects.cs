using Tiger.Ir.Cfg;

namespace Tiger.Passes;

/// <summary>Some regions of memory. Past a limit it stands for all of them, which keeps the analysis linear.</summary>
internal sealed class RegionSet
{
    private const int Limit = 64;

    /// <summary>Null once it stands for all regions. An immutable region is never a member.</summary>
    private HashSet<Region>? regions = [];

    public bool IsEverything => regions is null;

    /// <summary>Its members, unless it is everything.</summary>
    public IEnumerable<Region> Members => regions ?? [];

    public bool Contains(Region region) => !region.IsImmutable && (regions?.Contains(region) ?? true);

    public void AddEverything() => regions = null;

    public void Add(Region region)
    {
        if (region.IsImmutable || regions is null)
            return;
        regions.Add(region);
        if (regions.Count > Limit)
            regions = null;
    }

    public void Add(RegionSet other)
    {
        if (other.regions is null)
            regions = null;
        if (regions is null || other == this)
            return;
        foreach (var region in other.Members)
            Add(region);
    }
}

/// <summary>A mod/ref summary: what some code may read and write, with all that it calls.</summary>
internal sealed class Footprint
{
    public RegionSet Reads { get; } = new();

    public RegionSet Writes { get; } = new();

    public void AddEverything()
    {
        Reads.AddEverything();
        Writes.AddEverything();
    }

    public void Add(Footprint other)
    {
        Reads.Add(other.Reads);
        Writes.Add(other.Writes);
    }
}

/// <summary>
/// Interprocedural side-effect (mod/ref) analysis: the footprint of each function. Functions that call one another, a
/// strongly connected component of the call graph, share theirs.
/// </summary>
internal sealed class Effects
{
    private readonly Dictionary<Procedure, Footprint> footprints = [];

    public Effects(ImmutableArray<Function> functions)
    {
        foreach (var group in new Calls(functions).Graph.CalleesFirst)
        {
            var footprint = new Footprint();
            foreach (var member in group)
                footprints[functions[member].Procedure] = footprint;
            foreach (var member in group)
            {
                if (functions[member].Procedure.IsExternal)
                    footprint.AddEverything();
                foreach (var block in functions[member].Blocks)
                    Add(footprint, block);
            }
        }
    }

    public Footprint Of(Procedure procedure) => footprints[procedure];

    /// <summary>Whether the main function can come to call a function. Only then does it have a footprint.</summary>
    public bool Reaches(Procedure procedure) => footprints.ContainsKey(procedure);

    public Dictionary<Loop, Footprint> OfLoops(Function function)
    {
        Dictionary<Loop, Footprint> loops = [];
        foreach (var loop in function.Graph.Loops.InnerFirst)
        {
            var footprint = OfOwnBlocks(function, loop);
            foreach (var inner in loop.Children)
                footprint.Add(loops[inner]);
            loops[loop] = footprint;
        }
        return loops;
    }

    /// <summary>The footprint of a loop without its inner loops.</summary>
    private Footprint OfOwnBlocks(Function function, Loop loop)
    {
        var footprint = new Footprint();
        foreach (var block in loop.OwnNodes)
            Add(footprint, function.Blocks[block]);
        return footprint;
    }

    private void Add(Footprint footprint, Block block)
    {
        foreach (var instruction in block.Body)
        {
            switch (instruction)
            {
                case Load load: footprint.Reads.Add(load.Place.Region); break;
                case Store store: footprint.Writes.Add(store.Place.Region); break;
                case Call call: footprint.Add(Of(call.Callee)); break;
            }
        }
    }
}
