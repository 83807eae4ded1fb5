namespace Tiger.Ir.Cfg;

/// <summary>Proves that the object of each derived pointer is kept alive wherever the collector may run.</summary>
/// <remarks>
/// A <c>keep(p, b)</c> must follow the safe point, and claims that <c>b</c> is the base of <c>p</c>. The claim is
/// followed backward along every path, through what defines either, until both are the same operand. A pointer that
/// is loaded, or is a parameter or the result of a call, has no known base, and so cannot be live across a safe point.
/// </remarks>
internal sealed class BaseChecker(Function function, SafePoints safePoints)
{
    private readonly DerivedPointers derived = new(function);
    private readonly HashSet<(int Block, Claim Claim)> seenAtEnd = [];
    private readonly Stack<(int Block, int Position, Claim Claim)> pending = [];

    public static IEnumerable<Violation> Check(ImmutableArray<Function> functions)
    {
        var safePoints = new SafePoints(functions);
        foreach (var function in functions.Where(safePoints.AreIn))
        {
            if (new BaseChecker(function, safePoints).FindFault() is { } fault)
                yield return new(function.Procedure.Name, fault);
        }
    }

    private string? FindFault()
    {
        var liveAcross = derived.LiveAcross(safePoints);
        HashSet<Operand> survivors = [.. liveAcross.Values.SelectMany(live => live)];
        if (function.Instructions().OfType<Binary>().Any(quad => IsReversal(quad) && survivors.Contains(quad.Right)))
            return "a distance is subtracted from a pointer, but only the object that it leads to was kept";
        if (function.Instructions().OfType<Store>().Any(store => store.Value.Kind == Kind.Interior))
            return "a derived pointer is stored, where the collector cannot find its base";
        foreach (var ((block, position), live) in liveAcross)
        {
            var keeps = function.Blocks[block].Body.Skip(position + 1)
                .TakeWhile(quad => quad is Invoke { Routine: Routine.Keep })
                .ToLookup(keep => keep.OperandAt(0), keep => keep.OperandAt(1));
            foreach (var pointer in live)
            {
                if (keeps[pointer].FirstOrDefault() is not { } kept)
                    return $"in L{block}, a derived pointer is live where the collector may run, and its base is not";
                pending.Push((block, position + 1, new(pointer, kept)));
            }
        }
        while (pending.TryPop(out var start))
        {
            if (!Follow(start.Block, start.Position, start.Claim))
                return $"in L{start.Block}, what is kept for a derived pointer may not be its base";
        }
        return null;
    }

    private bool IsReversal(Binary quad) => quad.Operator == Operator.Subtract && derived.MayChangeObject(quad);

    /// <summary>Takes a claim back to the top of its block, and says whether it may still be true.</summary>
    private bool Follow(int block, int position, Claim claim)
    {
        for (var before = position - 1; before >= 0 && !claim.IsSettled; before--)
        {
            if (Before(function.Blocks[block].Body[before], claim) is not { } earlier)
                return false;
            claim = earlier;
        }
        if (claim.IsSettled)
            return true;
        foreach (var predecessor in function.Graph.Predecessors[block])
        {
            var isNew = seenAtEnd.Add((predecessor, claim));
            if (isNew)
                pending.Push((predecessor, function.Blocks[predecessor].Body.Length, claim));
        }
        return block != 0;
    }

    /// <summary>What must hold before an instruction for the claim to hold after it; null if nothing will do.</summary>
    private Claim? Before(Instruction quad, Claim claim)
    {
        if (quad.Target == claim.Pointer)
            return derived.SourceOf(quad) is { } source ? claim with { Pointer = source } : null;
        if (quad.Target == claim.Base)
            return quad is Move copy ? claim with { Base = copy.Source } : null;
        return claim;
    }

    private readonly record struct Claim(Operand Pointer, Operand Base)
    {
        /// <summary>A literal or nil needs no keeping.</summary>
        public bool IsSettled => Pointer == Base || Pointer is Constant;
    }
}
