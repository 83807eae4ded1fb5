using Tiger.Ir.Cfg;

namespace Tiger.Passes;

/// <summary>Conditions on a function's phis that would be useful if true, and that no edge has refuted yet.</summary>
/// <remarks>
/// This is Flanagan and Leino's Houdini algorithm for inductive invariants. A walk assumes every conjecture at its phi,
/// and tries to prove it on each edge that leads there. One that fails is dropped. If it had been assumed already, as
/// on a back edge, the walk proves nothing and must be repeated. So a stack pointer that every push and pop checks is
/// found to stay between 0 and the stack's length, whatever the order of those.
/// </remarks>
internal sealed class Conjectures
{
    /// <summary>In quads. A larger function is not worth the extra walks.</summary>
    private const int LargestFunction = 1500;

    /// <summary>How many different checks of one variable are looked at.</summary>
    private const int MostChecks = 3;

    private readonly ValueGraph values;

    /// <summary>For each block, the conjectures about its phis. The left side of each is a phi.</summary>
    private readonly List<Condition>?[] standing;

    /// <summary>It starts with none.</summary>
    public Conjectures(ValueGraph values)
    {
        this.values = values;
        standing = new List<Condition>?[values.Phis.Length];
    }

    /// <summary>Whether some conjecture is assumed before all its edges are seen, and so needs a trial walk.</summary>
    public bool AreInductive =>
        Enumerable.Range(0, standing.Length).Any(block => standing[block]?.Count > 0 && Graph.IsJumpedBackTo(block));

    /// <summary>Counts the conjectures that were refuted after they had been assumed.</summary>
    public int FalseAssumptions { get; private set; }

    private FlowGraph Graph => values.Function.Graph;

    public void Guess()
    {
        if (values.Function.Size > LargestFunction || Graph.Loops.InnerFirst.Count == 0)
            return;
        GuessFromUses();
        GuessFromLoopTests();
    }

    public void AssumeAt(int block, Facts facts) => standing[block]?.ForEach(facts.Assume);

    /// <summary>Drops what cannot be proved on an edge. The facts are those at the end of its first block.</summary>
    public void TestOnEdge(int from, int to, Facts facts)
    {
        if (standing[to] is not { } conjectures)
            return;
        var edge = Graph.PositionOfEdge(from, to);
        var taken = Condition.OnEdge(values, from, to);
        var refuted = conjectures.RemoveAll(
            each => !facts.ProvesGiven(taken, new(Arriving(each.Left), each.Relation, Arriving(each.Right))));
        if (to <= from)
            FalseAssumptions += refuted;

        Term Arriving(Term term) =>
            term.Base is { IsPhi: true } phi && phi.Block == to ? phi.Inputs[edge].Term + term.Offset : term;
    }

    public void GiveUp() => Array.Clear(standing);

    /// <summary>
    /// What would make a check needless or cheaper, or a division simpler, is guessed of all its web.
    /// </summary>
    private void GuessFromUses()
    {
        var uses = values.Instructions.SelectMany(block => block).Where(GainsByRanges).ToList();
        if (uses.Count == 0)
            return;

        // A web is a set of values that flow into one another through phis, give or take a constant.
        var phis = values.Phis.SelectMany(block => block).ToList();
        var webs = new DisjointSets(values.Count);
        foreach (var phi in phis)
        {
            foreach (var source in phi.Inputs.Select(input => input.Term.Base).OfType<Value>())
                webs.Join(phi.Id, source.Id);
        }
        var usesOf = uses.ToLookup(use => webs.Find(use.Inputs[0].Term.Base!.Id));
        foreach (var phi in phis.Where(phi => !IsCounter(phi)))
        {
            foreach (var use in usesOf[webs.Find(phi.Id)].DistinctBy(use => use.Inputs[1].Term).Take(MostChecks))
                GuessFrom(use, phi);
        }
    }

    private void GuessFrom(Value use, Value phi)
    {
        var limit = use.Inputs[1].Term;
        if (use.Instruction is Check { Demand: Demand.Differs })
        {
            Guess(phi, Relation.NotEqual, limit);
            return;
        }
        Guess(phi, Relation.GreaterOrEqual, Term.Of(0));
        if (use.Instruction is Check { Demand: Demand.Below })
        {
            // An index that has just been stepped may be one beyond either end.
            Guess(phi, Relation.GreaterOrEqual, Term.Of(-1));
            Guess(phi, Relation.LessOrEqual, limit);
            Guess(phi, Relation.Less, limit);
        }
    }

    /// <summary>A loop that repeats while <c>i &lt;= j</c> was probably entered on that condition too.</summary>
    private void GuessFromLoopTests()
    {
        foreach (var loop in Graph.Loops.InnerFirst.Where(loop => standing[loop.Header] is not null))
        {
            if (Condition.OnEdge(values, loop.Latches[0], loop.Header) is not { } again)
                continue;
            var edge = Graph.PositionOfEdge(loop.Latches[0], loop.Header);
            var left = Array.Find(values.Phis[loop.Header], phi => phi.Inputs[edge].Term == again.Left);
            var right = Array.Find(values.Phis[loop.Header], phi => phi.Inputs[edge].Term == again.Right);
            if (left is not null && right is not null && again.Right.Base is not null)
                standing[loop.Header]!.Add(new(left.Term, again.Relation, right.Term));
        }
    }

    /// <summary>The bound must be computed before the phi, so that it is the same word on the edge and after.</summary>
    private void Guess(Value phi, Relation relation, Term bound)
    {
        if (bound.Base is { Block: var block } && (block == phi.Block || !Graph.Dominators.Dominates(block, phi.Block)))
            return;
        var conjecture = new Condition(phi.Term, relation, bound);
        standing[phi.Block] ??= [];
        if (!standing[phi.Block]!.Contains(conjecture))
            standing[phi.Block]!.Add(conjecture);
    }

    private static bool GainsByRanges(Value value) =>
        (value.Instruction is Check || (value.Instruction is Binary binary && binary.Operator.Divides()))
        && value.Inputs[0].Term.Base is not null;

    /// <summary><see cref="LoopFacts"/> deals with these, at less cost.</summary>
    private static bool IsCounter(Value phi) => phi.Inputs is [_, var next] && next.Term.Base == phi;
}
