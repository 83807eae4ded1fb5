using Tiger.Ir.Cfg;

namespace Tiger.Passes;

/// <summary>Phi placement: different writes of one thing meet at their iterated dominance frontier.</summary>
/// <param name="budget">Once it is spent, the answers are incomplete and must not be used.</param>
internal sealed class PhiPlacement(FlowGraph graph, WorkBudget budget)
{
    private readonly int[][]? frontiers = graph.Dominators.FrontiersWithin(budget);

    /// <summary>For each block, the number of the last search that met it.</summary>
    private readonly int[] metIn = new int[graph.Count];
    private int search;

    /// <summary>
    /// For each block, the temporaries that need a phi there, if any do. Null if the budget is spent.
    /// </summary>
    public static List<Temp>?[]? OfTemps(Function function, WorkBudget budget)
    {
        var phis = new List<Temp>?[function.Blocks.Length];
        var placement = new PhiPlacement(function.Graph, budget);
        var survey = new Survey(function, budget);
        foreach (var (temp, blocks) in survey.WrittenInSeveralBlocks)
        {
            foreach (var join in placement.Find(blocks, survey.ScopeOf(temp)))
            {
                phis[join] ??= [];
                phis[join]!.Add(temp);
                budget.Spend(function.Graph.Predecessors[join].Length);
            }
        }
        return budget.IsSpent ? null : phis;
    }

    /// <summary>
    /// Where writes in the blocks meet, among those that <paramref name="scope"/> strictly dominates.
    /// </summary>
    /// <remarks>The list is used up, and comes back holding the answer.</remarks>
    public List<int> Find(List<int> blocks, int scope = 0)
    {
        search++;
        var writeCount = blocks.Count;

        // A phi is a write too, so each join that is found goes on the end of the list, to be searched from in turn.
        for (var next = 0; next < blocks.Count && !budget.IsSpent; next++)
        {
            var frontier = frontiers![blocks[next]];
            budget.Spend(frontier.Length);
            foreach (var join in frontier)
            {
                var isInScope = join != scope && graph.Dominators.Dominates(scope, join);
                if (isInScope && metIn[join] != search)
                    blocks.Add(join);
                metIn[join] = search;
            }
        }
        blocks.RemoveRange(0, writeCount);
        return blocks;
    }

    /// <summary>Where each temporary is written, and how far it reaches.</summary>
    private sealed class Survey
    {
        private const int Unwritten = -1;

        private readonly Dominators dominators;
        private readonly WorkBudget budget;
        private readonly List<int>?[] writes;
        private readonly int[] firstWrites, scopes;

        public Survey(Function function, WorkBudget budget)
        {
            this.budget = budget;
            dominators = function.Graph.Dominators;
            writes = new List<int>?[function.TempCount];
            scopes = new int[function.TempCount];
            firstWrites = new int[function.TempCount];
            Array.Fill(firstWrites, Unwritten);
            foreach (var parameter in function.Parameters)
                firstWrites[parameter.Id] = 0;
            for (var index = 0; index < function.Blocks.Length && !budget.IsSpent; index++)
                Visit(function.Blocks[index], index);
        }

        /// <summary>
        /// Only these can need a phi: where one block alone writes a temporary, it dominates every use.
        /// </summary>
        public List<(Temp Temp, List<int> Blocks)> WrittenInSeveralBlocks { get; } = [];

        /// <summary>The nearest block that dominates every mention of the temporary. Outside, it is dead.</summary>
        public int ScopeOf(Temp temp) => scopes[temp.Id];

        private void Visit(Block block, int index)
        {
            for (var position = 0; position < block.Size; position++)
            {
                foreach (var operand in block[position].Reads())
                {
                    if (operand is Temp read)
                        WidenScope(read, index);
                }
                if (block[position].Target is { } target)
                    NoteWrite(target, index);
            }
        }

        private void NoteWrite(Temp temp, int block)
        {
            if (firstWrites[temp.Id] == Unwritten)
            {
                firstWrites[temp.Id] = block;
                scopes[temp.Id] = block;
            }
            if (firstWrites[temp.Id] == block)
                return;
            if (writes[temp.Id] is not { } blocks)
            {
                blocks = [firstWrites[temp.Id]];
                writes[temp.Id] = blocks;
                WrittenInSeveralBlocks.Add((temp, blocks));
            }
            blocks.Add(block);
            WidenScope(temp, block);
        }

        private void WidenScope(Temp temp, int block)
        {
            while (!dominators.Dominates(scopes[temp.Id], block))
            {
                scopes[temp.Id] = dominators.Parent[scopes[temp.Id]];
                budget.Spend(1);
            }
        }
    }
}
