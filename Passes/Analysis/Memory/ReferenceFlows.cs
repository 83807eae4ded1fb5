using Tiger.Ir.Cfg;

namespace Tiger.Passes;

/// <summary>
/// Steensgaard's points-to analysis: groups the temporaries, regions and results between which a reference ever flows,
/// whatever the order. References of different groups are never to the same array or record.
/// </summary>
internal sealed class ReferenceFlows
{
    /// <summary>The group of an operand into which no reference flows.</summary>
    private const int NoGroup = -1;

    // Each temporary, region and function's result is a node, with a number.
    private readonly Dictionary<Temp, int> temps = new(ReferenceEqualityComparer.Instance);
    private readonly Dictionary<Region, int> regions = [];
    private readonly Dictionary<Procedure, int> results = [];
    private readonly List<(int From, int To)> links = [];
    private readonly DisjointSets groups;

    public ReferenceFlows(ImmutableArray<Function> functions)
    {
        var parameters = functions.ToDictionary(function => function.Procedure, function => function.Parameters);
        foreach (var function in functions)
        {
            foreach (var instruction in function.Instructions())
                AddFlows(instruction, function.Procedure, parameters);
        }
        groups = new(NodeCount);
        foreach (var (from, to) in links)
            groups.Join(from, to);
    }

    private int NodeCount => temps.Count + regions.Count + results.Count;

    public int GroupOf(Operand operand) =>
        operand is Temp temp && temps.TryGetValue(temp, out var node) ? groups.Find(node) : NoGroup;

    private void AddFlows(
        Instruction instruction, Procedure owner, Dictionary<Procedure, ImmutableArray<Temp>> parameters)
    {
        switch (instruction)
        {
            case Move move: Link(move.Source, temps, move.Target); break;
            case Load load: Link(load.Target, regions, load.Place.Region); break;
            case Store store: Link(store.Value, regions, store.Place.Region); break;
            case Return exit: Link(exit.Value, results, owner); break;

            // A new object has a group even if it flows nowhere.
            case Invoke { Target: { } made }: Link(made, temps, made); break;
            case Call call:
                Link(call.Target, results, call.Callee);
                foreach (var (argument, parameter) in call.Arguments.Zip(parameters[call.Callee]))
                    Link(argument, temps, parameter);
                break;
        }
    }

    private void Link<TKey>(Operand? operand, Dictionary<TKey, int> nodes, TKey other)
        where TKey : notnull
    {
        if (operand is not Temp { Kind: Kind.Reference } temp)
            return;
        temps.TryAdd(temp, NodeCount);
        nodes.TryAdd(other, NodeCount);
        links.Add((temps[temp], nodes[other]));
    }
}
