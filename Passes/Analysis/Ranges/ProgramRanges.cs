using Tiger.Ir.Cfg;

namespace Tiger.Passes;

/// <summary>
/// Interprocedural range analysis: an interval for each parameter, result, global, field and type of array, which holds
/// every word that is ever passed or stored there.
/// </summary>
/// <remarks>
/// Each interval starts as small as it can be. A function is walked as if the intervals were right, and what it passes,
/// returns and stores makes them grow, until none does. One that keeps growing is widened, so that this ends soon.
/// </remarks>
internal sealed class ProgramRanges
{
    /// <summary>The cut-offs: the quads of the program, and how often the average one may be walked.</summary>
    private const int LargestProgram = 10_000, MostWalks = 8;

    /// <summary>How often an interval may grow before it is widened.</summary>
    private const int ExactSteps = 2;

    private static readonly Interval NotNil = Interval.Where(Relation.NotEqual, Interval.Only(0));

    /// <summary>What an interval is widened to: an index, an index or "not found", a size, and anything.</summary>
    private static readonly Interval[] Thresholds =
    [
        Interval.Between(0, ElementRegion.LengthLimit),
        Interval.Between(-1, ElementRegion.LengthLimit),
        Interval.Between(0, int.MaxValue),
        Interval.Any,
    ];

    private readonly Dictionary<(Procedure, int Position), Summary> parameters = [];
    private readonly Dictionary<Procedure, Summary> results = [];
    private readonly Dictionary<Region, Summary> regions = [];
    private readonly Queue<Function> pending = [];
    private readonly HashSet<Function> isPending = [];

    /// <summary>The function that is being walked, until the analysis is done.</summary>
    private Function? reader;

    private ProgramRanges()
    {
    }

    /// <summary>Null past the cut-off.</summary>
    public static ProgramRanges? Of(ImmutableArray<Function> functions)
    {
        var size = functions.Sum(function => function.Size);
        if (size > LargestProgram)
            return null;
        var ranges = new ProgramRanges();
        var callersFirst = Enumerable.Reverse(new Calls(functions).Graph.CalleesFirst).SelectMany(group => group);
        foreach (var index in callersFirst)
            ranges.Schedule(functions[index]);
        var budget = new WorkBudget(MostWalks * size);
        while (ranges.pending.TryDequeue(out var function))
        {
            budget.Spend(function.Size);
            if (budget.IsSpent || !ValueAnalysis.IsAffordable(function))
                return null;
            ranges.Walk(function);
        }
        return ranges;
    }

    public Interval OfParameter(Function function, int position) =>
        Read(ParameterOf(function.Procedure, position), function.Parameters[position].Kind);

    /// <summary>What a call or a load may give. Of any other instruction nothing is known.</summary>
    public Interval OfResult(Instruction instruction) => instruction switch
    {
        Call call => Read(ResultOf(call.Callee), call.Callee.Result),
        Load load => Read(ContentsOf(load.Place.Region), load.Target.Kind),
        _ => Interval.Any,
    };

    private void Schedule(Function function)
    {
        var isNew = isPending.Add(function);
        if (isNew)
            pending.Enqueue(function);
    }

    private void Walk(Function function)
    {
        isPending.Remove(function);
        reader = function;
        var walk = RangeWalk.Single(function, this);
        walk.Visit(value =>
        {
            switch (value.Instruction)
            {
                case Store store:
                    Include(ContentsOf(store.Place.Region), value.Inputs[2], walk.Facts);
                    break;
                case Return { Value: not null }:
                    Include(ResultOf(function.Procedure), value.Inputs[0], walk.Facts);
                    break;
                case Call call:
                    foreach (var (position, argument) in value.Inputs.Index())
                        Include(ParameterOf(call.Callee, position), argument, walk.Facts);
                    break;
            }
        });
        reader = null;
    }

    /// <summary>
    /// If nothing has been put there yet, any guess will do, as long as it stays part of the interval.
    /// </summary>
    private Interval Read(Summary summary, Kind kind)
    {
        summary.Range ??= kind == Kind.Int ? Interval.Only(0) : NotNil;
        if (reader is not null)
            summary.Readers.Add(reader);
        return summary.Range.Value;
    }

    private void Include(Summary summary, Value value, Facts facts)
    {
        var range = facts.RangeOf(value.Term);
        if (value.Operand?.Kind != Kind.Int)
            range = range.Contains(0) ? Interval.Any : NotNil;
        if (summary.Range is { } known)
        {
            if (known.Contains(range))
                return;
            summary.Growths++;
            range = known.Union(range);
        }
        summary.Range = summary.Growths > ExactSteps ? Array.Find(Thresholds, each => each.Contains(range)) : range;
        foreach (var function in summary.Readers)
            Schedule(function);
    }

    private Summary ParameterOf(Procedure procedure, int position) => Find(parameters, (procedure, position), null);

    private Summary ResultOf(Procedure procedure) => Find(results, procedure, null);

    private Summary ContentsOf(Region region) => Find(regions, region, BeforeAnyStore(region));

    /// <summary>What a load may find that no store has put there; null if there is always a store first.</summary>
    private static Interval? BeforeAnyStore(Region region) => region switch
    {
        FieldRegion { IsVariant: false } or Global { IsVariable: true } => null,
        LengthRegion when region != LengthRegion.OfStrings => null,
        ElementRegion or Global when region.Kind == Kind.Int => Interval.Only(0),
        _ => Interval.Any,
    };

    private static Summary Find<TKey>(Dictionary<TKey, Summary> summaries, TKey key, Interval? initial)
        where TKey : notnull
    {
        if (!summaries.TryGetValue(key, out var summary))
        {
            summary = new() { Range = initial };
            summaries[key] = summary;
        }
        return summary;
    }

    private sealed class Summary
    {
        /// <summary>Null while nothing has been put there or read from there.</summary>
        public Interval? Range { get; set; }

        public int Growths { get; set; }

        /// <summary>The functions to walk again when it grows.</summary>
        public HashSet<Function> Readers { get; } = [];
    }
}
