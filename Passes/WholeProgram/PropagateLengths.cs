using Tiger.Ir.Cfg;
using Tiger.Ir.Graphs;

namespace Tiger.Passes;

/// <summary>Replaces an array's length by a constant when every array that can get there has that length.</summary>
/// <remarks>
/// <code>
/// main: a.length := 16; global.block := a    f: b := global.block; n := b.length
/// main: a.length := 16; global.block := a    f: b := global.block; n := 16
/// </code>
/// It groups the temporaries, regions and results between which a reference ever flows, whatever the order.
/// </remarks>
internal sealed class PropagateLengths()
    : Pass<LinkedCfg, LinkedCfg>("propagate-lengths", "finds arrays of a constant length")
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

    private sealed class Flows
    {
        private readonly Dictionary<object, int> numbers = new(ReferenceEqualityComparer.Instance);
        private readonly DisjointSets groups;

        public Flows(ImmutableArray<Function> functions)
        {
            var parameters = functions.ToDictionary(function => function.Procedure, function => function.Parameters);
            List<(int, int)> links = [];
            foreach (var function in functions)
            {
                foreach (var instruction in function.Instructions())
                {
                    switch (instruction)
                    {
                        case Move move: Link(move.Source, move.Target); break;
                        case Load load: Link(load.Target, load.Place.Region); break;
                        case Store store: Link(store.Value, store.Place.Region); break;
                        case Return exit: Link(exit.Value, function.Procedure); break;
                        case Invoke invoke: Link(invoke.Target, invoke); break;
                        case Call call:
                            Link(call.Target, call.Callee);
                            foreach (var (argument, parameter) in call.Arguments.Zip(parameters[call.Callee]))
                                Link(argument, parameter);
                            break;
                    }
                }
            }
            groups = new(numbers.Count);
            links.ForEach(link => groups.Join(link.Item1, link.Item2));

            void Link(Operand? operand, object other)
            {
                if (operand is Temp { Kind: Kind.Reference })
                    links.Add((Number(operand), Number(other)));
            }
        }

        /// <summary>The group of an operand; -1 if no array flows into it.</summary>
        public int GroupOf(Operand operand) => numbers.TryGetValue(operand, out var number) ? groups.Find(number) : -1;

        private int Number(object holder) =>
            numbers.TryGetValue(holder, out var number) ? number : numbers[holder] = numbers.Count;
    }
}
