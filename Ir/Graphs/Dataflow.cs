namespace Tiger.Ir;

/// <summary>Whether facts flow along the edges of a graph, or against them.</summary>
internal enum FlowDirection
{
    Forward,
    Backward,
}

/// <summary>A dense dataflow analysis: a direction, a lattice of facts, and what each block does to a fact.</summary>
/// <remarks>The lattice must have no endless rising chain, and the transfer function must be monotone.</remarks>
internal interface IDataflowAnalysis<TFact>
{
    FlowDirection Direction { get; }

    /// <summary>The least fact: what holds where nothing has flowed in.</summary>
    TFact Bottom { get; }

    /// <summary>The least upper bound of two facts.</summary>
    TFact Join(TFact first, TFact second);

    /// <summary>The fact that flows out of a block, given the one that flows into it.</summary>
    TFact Transfer(int block, TFact fact);

    /// <summary>Whether two facts differ. The later one is never below the earlier, so their sizes may tell.</summary>
    bool HasGrown(TFact earlier, TFact later);

    /// <summary>The steps that it takes to handle a fact, which count against a <see cref="WorkBudget"/>.</summary>
    int SizeOf(TFact fact) => 1;
}

/// <summary>The fact at the top of each block, and the one at its bottom, whichever way they flowed.</summary>
internal readonly record struct DataflowSolution<TFact>(TFact[] In, TFact[] Out);

/// <summary>Kildall's worklist algorithm, which finds the least fixed point of a dataflow analysis.</summary>
internal static class Dataflow
{
    public static DataflowSolution<TFact> Solve<TFact>(FlowGraph graph, IDataflowAnalysis<TFact> analysis) =>
        Solve(graph, analysis, WorkBudget.Unlimited())!.Value;

    /// <summary>The solution, or null if the budget is spent first.</summary>
    public static DataflowSolution<TFact>? Solve<TFact>(
        FlowGraph graph, IDataflowAnalysis<TFact> analysis, WorkBudget budget)
    {
        var isForward = analysis.Direction == FlowDirection.Forward;
        var upstream = isForward ? graph.Predecessors : graph.Successors;
        var downstream = isForward ? graph.Successors : graph.Predecessors;
        var inflow = new TFact[graph.Count];
        var outflow = new TFact[graph.Count];
        Array.Fill(inflow, analysis.Bottom);
        Array.Fill(outflow, analysis.Bottom);

        // Any order is right. With the blocks in reverse postorder, this one settles a graph without cycles at once.
        var worklist = new Queue<int>(graph.Count);
        for (var i = 0; i < graph.Count; i++)
            worklist.Enqueue(isForward ? i : graph.Count - 1 - i);
        var isListed = new bool[graph.Count];
        Array.Fill(isListed, true);

        while (worklist.TryDequeue(out var block))
        {
            isListed[block] = false;
            foreach (var source in upstream[block])
                inflow[block] = analysis.Join(inflow[block], outflow[source]);
            var fact = analysis.Transfer(block, inflow[block]);
            budget.Spend(analysis.SizeOf(fact));
            if (budget.IsSpent)
                return null;
            if (!analysis.HasGrown(outflow[block], fact))
                continue;
            outflow[block] = fact;
            foreach (var target in downstream[block])
            {
                if (!isListed[target])
                    worklist.Enqueue(target);
                isListed[target] = true;
            }
        }
        return isForward ? new(In: inflow, Out: outflow) : new(In: outflow, Out: inflow);
    }
}
