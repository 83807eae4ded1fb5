namespace Tiger.Passes;

/// <summary>What is known about words where a walk stands: an interval for each, and relations between them.</summary>
/// <remarks>
/// A fact is about a value, which never changes, and not about a temporary. So it holds from where it was learnt
/// through all the blocks that this dominates, and nothing ever has to kill it.
/// </remarks>
internal sealed class Facts(ValueWalk walk)
{
    // A proof looks at only so many facts about a value, and chains only so many, to stay cheap in long functions.
    private const int MostFacts = 10;
    private const int LongestChain = 2;

    private readonly Fact?[] latest = new Fact?[walk.Values.Count];

    public Interval RangeOf(Term term) => term.Base switch
    {
        null => Interval.Only(term.Offset),

        // A literal's address is not nil, and like every object's is in the lower half of memory.
        { Operand: Text } => Interval.Between(1, int.MaxValue) + term.Offset,
        var value => (Latest(value)?.Range ?? Interval.Any) + term.Offset,
    };

    /// <summary>Notes that a term lies in an interval.</summary>
    public void Narrow(Term term, Interval range)
    {
        if (range != Interval.Any)
            Record(term, range, null);
    }

    /// <summary>Notes that a condition holds, in the strongest form that the other facts allow.</summary>
    public void Assume(Condition condition)
    {
        var (left, relation, right) = condition;
        if (relation is Relation.Above or Relation.AboveOrEqual)
            (left, relation, right) = condition.Mirrored;

        // Only signed facts chain. An unsigned one is as good if its upper side is not negative.
        if (relation is Relation.Below or Relation.BelowOrEqual && RangeOf(right).Min >= 0)
        {
            Narrow(left, Interval.Where(relation, RangeOf(right)));
            relation = relation == Relation.Below ? Relation.Less : Relation.LessOrEqual;
        }
        else if (relation == Relation.NotEqual && left.Base is not null && right.Base is not null)
        {
            if (IsAtMost(left, right, 0))
                relation = Relation.Less;
            else if (IsAtMost(right, left, 0))
                relation = Relation.Greater;
        }
        condition = new(left, relation, right);
        Record(left, Interval.Where(relation, RangeOf(right)), condition);
        Record(right, Interval.Where(relation.Mirrored(), RangeOf(left)), condition.Mirrored);
    }

    /// <summary>Whether a condition is certainly true, certainly false, or neither (null).</summary>
    public bool? Decide(Condition condition)
    {
        if (Proves(condition))
            return true;
        return Proves(condition.Negated) ? false : null;
    }

    /// <summary>Whether a condition follows if a premise holds too. The premise is not remembered.</summary>
    public bool ProvesGiven(Condition? premise, Condition condition)
    {
        if (premise is not { Left.Base: var left, Right.Base: var right } given)
            return Proves(condition);
        var ofLeft = left is null ? null : Latest(left);
        var ofRight = right is null ? null : Latest(right);
        Assume(given);
        var follows = Proves(condition);
        if (left is not null)
            latest[left.Id] = ofLeft;
        if (right is not null)
            latest[right.Id] = ofRight;
        return follows;
    }

    public bool Proves(Term left, Relation relation, Term right) => Proves(new(left, relation, right));

    public bool Proves(Condition condition)
    {
        var (left, relation, right) = condition;
        return WasAssumed(condition) || relation switch
        {
            Relation.Equal => left == right || (RangeOf(left) is { Width: 0 } only && only == RangeOf(right)),
            Relation.NotEqual => Differ(left, right),
            Relation.Less => IsAtMost(left, right, -1),
            Relation.LessOrEqual => IsAtMost(left, right, 0),
            Relation.Below => IsAtMostUnsigned(left, right, -1),
            Relation.BelowOrEqual => IsAtMostUnsigned(left, right, 0),
            _ => Proves(condition.Mirrored),
        };
    }

    /// <summary>Whether <c>left &lt;= right + slack</c>, where that sum does not wrap.</summary>
    /// <param name="chain">How many known relations the proof may still go through.</param>
    public bool IsAtMost(Term left, Term right, long slack, int chain = LongestChain)
    {
        if (RangeOf(left).Max <= RangeOf(right).Min + slack)
            return true;
        if (Excess(left, right) is { } excess)
            return excess <= slack;

        // From left = known.Left + over, and known.Left <= known.Right - gap, it remains to compare known.Right.
        var fact = chain > 0 && left.Base is not null ? Latest(left.Base) : null;
        for (var seen = 0; fact is not null && seen < MostFacts; fact = fact.Earlier, seen++)
        {
            if (fact.Condition is not { Right.Base: not null } known || GapOf(known.Relation) is not { } gap)
                continue;
            if (Excess(left, known.Left) is { } over && IsAtMost(known.Right, right, slack - over + gap, chain - 1))
                return true;
        }
        return false;
    }

    private bool Differ(Term left, Term right)
    {
        var differByConstant = left.Base == right.Base && left.Offset != right.Offset;
        return differByConstant || !RangeOf(left).Overlaps(RangeOf(right))
            || IsAtMost(left, right, -1) || IsAtMost(right, left, -1);
    }

    private bool IsAtMostUnsigned(Term left, Term right, long slack) =>
        RangeOf(left).UnsignedMax <= RangeOf(right).UnsignedMin + slack
        || (RangeOf(left).Min >= 0 && IsAtMost(left, right, slack));

    /// <summary>How far at least a relation puts its left side below its right, if it puts it no higher.</summary>
    private static int? GapOf(Relation relation) => relation switch
    {
        Relation.Less => 1,
        Relation.LessOrEqual or Relation.Equal => 0,
        _ => null,
    };

    /// <summary>
    /// By how much one term exceeds another on the same base, if no wrap-around can come between them.
    /// </summary>
    private long? Excess(Term term, Term other)
    {
        if (term.Base != other.Base)
            return null;
        long difference = term.Offset - other.Offset;
        return RangeOf(other).IsWithin(int.MinValue - difference, int.MaxValue - difference) ? difference : null;
    }

    private bool WasAssumed(Condition condition)
    {
        var fact = condition.Left.Base is { } value ? Latest(value) : null;
        for (var seen = 0; fact is not null && seen < MostFacts; fact = fact.Earlier, seen++)
        {
            if (fact.Condition == condition)
                return true;
        }
        return false;
    }

    private void Record(Term term, Interval range, Condition? condition)
    {
        if (term.Base is not { Operand: not Text } value)
            return;
        var rangeOfBase = RangeOf(term).Intersect(range) + -term.Offset;
        latest[value.Id] = new(walk.Block, rangeOfBase, condition, Latest(value));
    }

    /// <summary>The last fact that holds here. Those from blocks that the walk has left are dropped for good.</summary>
    private Fact? Latest(Value value)
    {
        ref var fact = ref latest[value.Id];
        while (fact is not null && !walk.IsWithin(fact.Block))
            fact = fact.Earlier;
        return fact;
    }

    /// <summary>Holds in the blocks that its own dominates. Its range takes in all the earlier facts.</summary>
    private sealed record Fact(int Block, Interval Range, Condition? Condition, Fact? Earlier);
}
