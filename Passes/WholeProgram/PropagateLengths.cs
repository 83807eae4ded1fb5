using Tiger.Ir.Cfg;

namespace Tiger.Passes;

/// <summary>
/// Constant propagation of array lengths: replaces a length by a constant when every array that can get there has that
/// length.
/// </summary>
/// <remarks>
/// <code>
/// main: a.length := 16; global.block := a    f: b := global.block; n := b.length
/// main: a.length := 16; global.block := a    f: b := global.block; n := 16
/// </code>
/// It groups the temporaries, regions and results between which a reference ever flows, whatever the order, as
/// Steensgaard's points-to analysis does.
/// </remarks>
internal sealed class PropagateLengths() : Pass<LinkedCfg, LinkedCfg>(
    "propagate-lengths", "Constant propagation of array lengths: finds arrays that all have one length")
{
    public override LinkedCfg Run(LinkedCfg input)
    {
        var flows = new Flows(input.Functions);
        var lengths = input.Functions.SelectMany(function => function.Instructions())
            .OfType<Store>()
            .Where(store => IsArrayLength(store.Place))
            .GroupBy(store => flows.GroupOf(store.Place.Base), store => store.Value)
            .ToDictionary(group => group.Key, group => group.Distinct().ToList() is [Integer only] ? only : null);
        return input.Replace(input.Functions.Select(function => function.Rewrite(Propagate)));

        Instruction Propagate(Instruction instruction) => instruction is Load load && IsArrayLength(load.Place)
            && lengths.GetValueOrDefault(flows.GroupOf(load.Place.Base)) is { } length
                ? new Move(load.Target, length, load.Span)
                : instruction;
    }

    private static bool IsArrayLength(Place place) =>
        place.Region is LengthRegion && place.Region != LengthRegion.OfStrings;

    /// <summary>The groups of places between which references flow.</summary>
    private sealed class Flows
    {
        /// <summary>The group of an operand into which no reference flows.</summary>
        private const int NoGroup = -1;

        // Each temporary, region and function's result is a node, with a number.
        private readonly Dictionary<Temp, int> temps = new(ReferenceEqualityComparer.Instance);
        private readonly Dictionary<Region, int> regions = [];
        private readonly Dictionary<Procedure, int> results = [];
        private readonly List<(int From, int To)> links = [];
        private readonly DisjointSets groups;

        public Flows(ImmutableArray<Function> functions)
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
}
