namespace Tiger.Ir.Cfg;

/// <summary>The temporaries of a function that lead to an object without being its address.</summary>
/// <remarks>
/// They are the interior pointers, and the distances between two addresses: after <c>gap := q - p</c>, the sum
/// <c>p + gap</c> points into the object of <c>q</c>. The reference that one was computed from is its <i>base</i>.
/// </remarks>
internal sealed class DerivedPointers
{
    private readonly Function function;
    private readonly Temp?[] derived;

    public DerivedPointers(Function function)
    {
        this.function = function;
        derived = new Temp?[function.TempCount];
        Definitions = function.Instructions().Where(quad => quad.Target is not null).ToLookup(quad => quad.Target!);
        var starts = function.Instructions().Where(StartsDerivation).Select(quad => quad.Target!);
        Stack<Temp> pending = new(starts.Concat(function.Parameters.Where(temp => temp.Kind == Kind.Interior)));
        var sums = function.Instructions().Where(IsCopyOrSumOfInts)
            .SelectMany(AddendsOf, (quad, addend) => (Addend: addend, Sum: quad.Target!))
            .ToLookup(edge => edge.Addend, edge => edge.Sum);
        while (pending.TryPop(out var temp))
        {
            if (Contains(temp))
                continue;
            derived[temp.Id] = temp;
            foreach (var sum in sums[temp])
                pending.Push(sum);
        }
    }

    public ILookup<Temp, Instruction> Definitions { get; }

    public bool Contains(Operand operand) =>
        operand is Temp temp && temp.Id < derived.Length && derived[temp.Id] == temp;

    /// <summary>The operand whose base a definition hands on: a reference, a derived pointer, or none.</summary>
    public Operand? SourceOf(Instruction definition)
    {
        var source = definition switch
        {
            Move move => move.Source,
            Binary binary when MayChangeObject(binary) => null,
            Binary { Operator: Operator.Add, Right.Kind: Kind.Int } sum when Contains(sum.Right) => sum.Right,
            Binary { Operator: Operator.Add or Operator.Subtract } sum => sum.Left,
            _ => null,
        };
        return source is not null && (source.Kind == Kind.Reference || Contains(source)) ? source : null;
    }

    /// <summary>For each safe point across which any is live, those that are.</summary>
    public Dictionary<(int Block, int Position), Temp[]> LiveAcross(SafePoints safePoints)
    {
        Dictionary<(int, int), Temp[]> across = [];
        if (Array.TrueForAll(derived, temp => temp is null))
            return across;
        var liveness = TempLiveness.Of(function, Contains);
        foreach (var (index, block) in function.Blocks.Index())
        {
            SortedSet<int> live = [.. liveness.Out[index]];
            for (var position = block.Size - 1; position >= 0; position--)
            {
                var quad = block[position];
                if (quad.Target is { } target)
                    live.Remove(target.Id);
                if (live.Count > 0 && safePoints.Contains(quad))
                    across[(index, position)] = [.. live.Select(id => derived[id]!)];
                foreach (var operand in quad.Reads())
                {
                    if (Contains(operand))
                        live.Add(((Temp)operand).Id);
                }
            }
        }
        return across;
    }

    /// <summary>
    /// Whether it subtracts a distance or adds two, either of which may lead to the other end of one.
    /// </summary>
    public bool MayChangeObject(Binary binary) => IsDistance(binary.Right) && binary.Operator switch
    {
        Operator.Subtract => binary.Target.Kind == Kind.Interior,
        Operator.Add => IsDistance(binary.Left),
        _ => false,
    };

    private bool IsDistance(Operand operand) => operand.Kind == Kind.Int && Contains(operand);

    private static bool StartsDerivation(Instruction quad) => quad.Target?.Kind == Kind.Interior
        || quad is Binary { Operator: Operator.Subtract, Left.Kind: Kind.Reference or Kind.Interior };

    private static bool IsCopyOrSumOfInts(Instruction quad) =>
        quad.Target?.Kind == Kind.Int && quad is Move or Binary { Operator: Operator.Add or Operator.Subtract };

    private static IEnumerable<Operand> AddendsOf(Instruction quad) =>
        quad is Binary { Operator: Operator.Add } sum ? [sum.Left, sum.Right] : [quad.OperandAt(0)];
}
