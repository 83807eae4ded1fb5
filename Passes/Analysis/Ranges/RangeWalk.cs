using Tiger.Ir.Cfg;

namespace Tiger.Passes;

/// <summary>
/// Value range analysis: a walk down the dominator tree that learns <see cref="Facts"/> from definitions, tests, checks
/// and loops.
/// </summary>
/// <remarks>
/// The walk meets a join after all its forward predecessors. What holds at a loop's header is proved by induction: at
/// once for counters, in <see cref="LoopFacts"/>, and by trial walks for other variables, in <see cref="Conjectures"/>.
/// </remarks>
internal sealed class RangeWalk
{
    /// <summary>Each trial walk but the last refutes a conjecture. Few functions need more than two.</summary>
    private const int MostTrials = 4;

    private readonly Function function;
    private readonly ProgramRanges? program;
    private readonly Conjectures conjectures;

    /// <summary>For each phi, what has arrived so far along forward edges.</summary>
    private readonly Interval?[] arrived;

    public RangeWalk(Function function)
        : this(function, program: null, Invariants(function))
    {
    }

    private RangeWalk(Function function, ProgramRanges? program, Conjectures conjectures)
    {
        this.function = function;
        this.program = program;
        this.conjectures = conjectures;
        Walk = new(function);
        Facts = new(Walk);
        arrived = new Interval?[Walk.Values.Count];
    }

    public ValueWalk Walk { get; }

    /// <summary>What is known just before the instruction being rewritten.</summary>
    public Facts Facts { get; }

    /// <summary>A walk that guesses no invariants, and so needs no trials.</summary>
    /// <param name="program">What is known of the values that come from other functions, or from memory.</param>
    public static RangeWalk Single(Function function, ProgramRanges? program = null) =>
        new(function, program, new(ValueGraph.Of(function)));

    public Function Rewrite(Func<Value, Instruction?> rewrite) => Walk.Rewrite(
        value =>
        {
            var replacement = rewrite(value);
            Learn(value);
            return replacement;
        },
        Enter);

    /// <summary>Walks the function, and changes nothing.</summary>
    public void Visit(Action<Value> visit) => Rewrite(value =>
    {
        visit(value);
        return value.Instruction;
    });

    /// <summary>The conjectures that survive a whole walk, and so prove one another.</summary>
    private static Conjectures Invariants(Function function)
    {
        var conjectures = new Conjectures(ValueGraph.Of(function));
        conjectures.Guess();
        for (var trial = 0; trial < MostTrials; trial++)
        {
            var before = conjectures.FalseAssumptions;
            if (conjectures.AreInductive)
                new RangeWalk(function, program: null, conjectures).Visit(_ => { });
            if (conjectures.FalseAssumptions == before)
                return conjectures;
        }
        conjectures.GiveUp();
        return conjectures;
    }

    private void Enter(int block)
    {
        var predecessors = function.Graph.Predecessors[block];
        if (predecessors is [] && program is not null)
        {
            foreach (var (position, parameter) in Walk.Values.Parameters.Index())
                Facts.Narrow(parameter.Term, program.OfParameter(function, position));
        }
        else if (predecessors is [var only] && Condition.OnEdge(Walk.Values, only, block) is { } condition)
        {
            Facts.Assume(condition);
        }
        else if (!function.Graph.IsJumpedBackTo(block))
        {
            foreach (var phi in Walk.Values.Phis[block])
                Facts.Narrow(phi.Term, arrived[phi.Id]!.Value);
        }
        else if (SimpleLoop.At(Walk.Values, block) is { } loop)
        {
            LoopFacts.Assume(loop, Facts);
        }
        conjectures.AssumeAt(block, Facts);
    }

    private void Learn(Value value)
    {
        switch (value.Instruction)
        {
            case Check:
                Facts.Assume(Condition.Of(value)!.Value);
                break;
            case Terminator:
                Leave(value.Block);
                break;

            // A copy, or a sum with a constant, needs no facts of its own: it is a term on another base.
            case { Target.Kind: not Kind.Real } when value.Term.Base == value:
                Facts.Narrow(value.Term, RangeOfResult(value));
                Facts.Narrow(value.Term, program?.OfResult(value.Instruction) ?? Interval.Any);
                if (value.Instruction is Binary binary)
                    Relate(value.Term, binary.Operator, value.Inputs[0].Term, value.Inputs[1].Term);
                if (HalvedSum(value) is { } sum)
                    RelateMidpoint(value.Term, sum.Inputs[0].Term, sum.Inputs[1].Term);
                break;
        }
    }

    private Interval RangeOfResult(Value value) => value.Instruction switch
    {
        Binary i => Interval.Of(i.Operator, Facts.RangeOf(value.Inputs[0].Term), Facts.RangeOf(value.Inputs[1].Term)),
        Compare => Interval.Between(0, 1),
        Load i when i.Place.Region == LengthRegion.OfStrings => Interval.Between(0, Host.HeapLimit),
        Load i when i.Place.Region == StringRegion.Byte => Interval.Between(0, byte.MaxValue),
        Load { Place.Region: LengthRegion } => Interval.Between(0, ElementRegion.LengthLimit - 1),
        Invoke { Routine: Routine.ReadByte or Routine.ReadKey } => Interval.Between(-1, byte.MaxValue),

        // An object is not nil, and lies in the lower half of memory. A hoisted character may be no object, but its
        // result is then unused.
        Invoke { Routine: Routine.Allocate } or Unary => Interval.Between(1, int.MaxValue),
        _ => Interval.Any,
    };

    /// <summary>Learns how a result compares with the operands that it came from.</summary>
    private void Relate(Term result, Operator op, Term left, Term right)
    {
        if (Facts.RangeOf(left).Min < 0 || Facts.RangeOf(right).Min < 0)
            return;
        var hasDivisor = Facts.RangeOf(right).Min > 0;
        if (op is Operator.Remainder or Operator.SafeRemainder && hasDivisor)
            Facts.Assume(new(result, Relation.Less, right));
        var isQuotient = op is Operator.Divide or Operator.SafeDivide && hasDivisor;
        if (op is Operator.Subtract or Operator.ShiftRight || isQuotient)
            Facts.Assume(new(result, Relation.LessOrEqual, left));
        if (op is Operator.Subtract && Facts.IsAtMost(right, left, 0))
            Facts.Narrow(result, Interval.Between(0, int.MaxValue));
    }

    /// <summary>If a value is <c>(a + b) / 2</c>, that sum.</summary>
    private static Value? HalvedSum(Value value) =>
        value.Instruction is Binary { Operator: Operator.Divide, Right: Integer(2) }
            or Binary { Operator: Operator.ShiftRight, Right: Integer(1) }
        && value.Inputs[0].Original is { Instruction: Binary { Operator: Operator.Add } } sum
            ? sum
            : null;

    /// <summary>The middle of a range lies within it, as in a binary search, unless the sum wraps.</summary>
    private void RelateMidpoint(Term middle, Term low, Term high)
    {
        var sumFits = Facts.RangeOf(low).Min >= 0 && Facts.RangeOf(high).Max <= int.MaxValue / 2;
        if (!sumFits || !Facts.IsAtMost(low, high, 0))
            return;
        Facts.Assume(new(middle, Relation.GreaterOrEqual, low));
        Facts.Assume(new(middle, Relation.LessOrEqual, high));
    }

    /// <summary>Tests the conjectures on a block's edges, and hands its ranges to the phis that lie ahead.</summary>
    private void Leave(int block)
    {
        foreach (var successor in function.Graph.Successors[block])
        {
            conjectures.TestOnEdge(block, successor, Facts);
            var isBackEdge = successor <= block;
            if (isBackEdge)
                continue;
            foreach (var phi in Walk.Values.Phis[successor])
            {
                var input = phi.Inputs[function.Graph.PositionOfEdge(block, successor)].Term;
                var range = Facts.RangeOf(input);
                if (Condition.OnEdge(Walk.Values, block, successor) is { } condition && condition.Left == input)
                    range = range.Intersect(Interval.Where(condition.Relation, Facts.RangeOf(condition.Right)));
                arrived[phi.Id] = arrived[phi.Id]?.Union(range) ?? range;
            }
        }
    }
}
