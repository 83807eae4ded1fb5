namespace Tiger.Ir.Cfg;

/// <summary>Checks what quads and graphs have in common: labels, kinds, calls, and no use before assignment.</summary>
internal sealed class QuadChecker(ImmutableArray<QuadFunction> program, Func<Instruction, bool> isAllowed)
{
    private readonly Dictionary<Procedure, QuadFunction> functions =
        program.Skip(1).DistinctBy(function => function.Procedure).ToDictionary(function => function.Procedure);

    public IEnumerable<Violation> Check() => program.SelectMany(function =>
        Complaints(function).Select(complaint => new Violation(function.Procedure.Name, complaint)));

    private IEnumerable<string> Complaints(QuadFunction function)
    {
        var printer = new QuadPrinter([]);
        printer.Begin(function);
        var labels = function.LabelPositions();
        var temps = new Temp?[function.TempCount];
        List<string> complaints = [];
        if (function.Quads is not [.., Terminator])
            complaints.Add("the last quad is not a terminator");
        if (!function.Parameters.All(parameter => HasOwnId(parameter, temps)))
            complaints.Add("a parameter has no id of its own");
        foreach (var (position, quad) in function.Quads.Index())
        {
            var complaint =
                !HasOwnIds(quad, temps) ? "has a temporary with no id of its own"
                : quad is Label label && labels[label.Number] != position ? "stands twice"
                : quad is Terminator end && !end.Successors().All(to => (uint)to < labels.Length && labels[to] >= 0)
                    ? "leads nowhere"
                : !KindsAgree(quad, function) ? "has operands of the wrong kinds"
                : !isAllowed(quad) ? "should be gone by now"
                : null;
            if (complaint is not null)
                complaints.Add($"'{printer.Show(quad)}' {complaint}");
        }
        return complaints.Count > 0
            ? complaints
            : Unassigned(function, labels).Select(id => $"{printer.Show(temps[id]!)} may be read unassigned");
    }

    /// <summary>A temporary that is live on entry and is no parameter has a path to a use with no assignment.</summary>
    private static IEnumerable<int> Unassigned(QuadFunction function, int[] labels)
    {
        var quads = function.Quads;
        List<int[]> successors = [], reads = [], writes = [];
        var blockAt = new int[quads.Length];
        for (var position = 1; position < quads.Length; position++)
        {
            var startsBlock = quads[position] is Label || quads[position - 1] is Terminator;
            blockAt[position] = blockAt[position - 1] + (startsBlock ? 1 : 0);
        }
        SortedSet<int> read = [], written = [];
        foreach (var (position, quad) in quads.Index())
        {
            foreach (var operand in quad.Reads())
            {
                if (operand is Temp temp && !written.Contains(temp.Id))
                    read.Add(temp.Id);
            }
            if (quad.Target is not null)
                written.Add(quad.Target.Id);
            if (quad is not Terminator && quads[position + 1] is not Label)
                continue;
            successors.Add(quad is Terminator end
                ? Array.ConvertAll(end.Successors(), to => blockAt[labels[to]])
                : [successors.Count + 1]);
            reads.Add([.. read]);
            writes.Add([.. written]);
            (read, written) = ([], []);
        }
        var liveOnEntry = new Liveness([.. successors], [.. reads], [.. writes]).In[0];
        return liveOnEntry.Except(function.Parameters.Select(parameter => parameter.Id));
    }

    private static bool HasOwnIds(Instruction quad, Temp?[] temps)
    {
        foreach (var operand in quad.Reads())
        {
            if (operand is Temp temp && !HasOwnId(temp, temps))
                return false;
        }
        return quad.Target is null || HasOwnId(quad.Target, temps);
    }

    private static bool HasOwnId(Temp temp, Temp?[] temps) =>
        (uint)temp.Id < temps.Length && (temps[temp.Id] ??= temp) == temp;

    private bool KindsAgree(Instruction quad, QuadFunction function) => quad switch
    {
        Move i => Fits(i.Source.Kind, i.Target.Kind),
        Binary { Target.Kind: Kind.Interior } i =>
            i.Operator is Operator.Add or Operator.Subtract && IsAddress(i.Left) && i.Right.Kind == Kind.Int,
        Binary { Operator: Operator.Subtract, Target.Kind: Kind.Int } i when IsAddress(i.Left) => IsAddress(i.Right),
        Binary i => i.Target.Kind == (i.Operator.IsReal() ? Kind.Real : Kind.Int)
            && i.Left.Kind == i.Target.Kind && i.Right.Kind == i.Target.Kind,
        Unary i => i.Source.Kind == Kind.Int && i.Target.Kind == i.Conversion.Result(),
        Compare i => i.Target.Kind == Kind.Int && AreComparable(i.Left, i.Right),
        Branch i => AreComparable(i.Left, i.Right),
        Check i => AreComparable(i.Value, i.Limit) && i.Value.Kind != Kind.Real,
        Load i => IsWellFormed(i.Place) && i.Target.Kind == i.Place.Region.Kind,
        Store i => IsWellFormed(i.Place) && i.Value.Kind == i.Place.Region.Kind,
        Invoke { Routine: Routine.Keep } i => i.Arguments is [{ Kind: not Kind.Real }, { Kind: Kind.Reference }],
        Invoke i => Matches(i, i.Routine.Result(), i.Arguments, i.Routine.Parameters()),
        Call i => functions.TryGetValue(i.Callee, out var callee)
            && Matches(i, i.Callee.Result, i.Arguments, callee.Parameters.Select(parameter => parameter.Kind)),
        Return i => (i.Value?.Kind ?? Kind.None) == function.Procedure.Result,
        Halt i => i.Status.Kind == Kind.Int,
        _ => true,
    };

    private static bool Matches(
        Instruction call, Kind result, ImmutableArray<Operand> arguments, IEnumerable<Kind> kinds) =>
        (call.Target is null || call.Target.Kind == result) && arguments.Select(each => each.Kind).SequenceEqual(kinds);

    private static bool IsWellFormed(Place place) => IsAddress(place.Base) && place.Index.Kind == Kind.Int;

    private static bool AreComparable(Operand left, Operand right) =>
        left.Kind == right.Kind || (IsAddress(left) && IsAddress(right));

    private static bool IsAddress(Operand operand) => Fits(operand.Kind, Kind.Interior);

    private static bool Fits(Kind value, Kind target) =>
        value == target || (value, target) is (Kind.Reference, Kind.Interior);
}
