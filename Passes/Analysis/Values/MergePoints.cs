using Tiger.Ir.Cfg;
using Tiger.Ir.Graphs;

namespace Tiger.Passes;

/// <summary>Finds the blocks at which different writes of one thing meet: their iterated dominance frontier.</summary>
internal sealed class MergePoints(FlowGraph graph)
{
    private readonly int[] foundIn = new int[graph.Count];
    private int search;

    /// <summary>For each block, the temporaries that merge there; null for none.</summary>
    public static List<Temp>?[] OfTemps(Function function)
    {
        var merging = new List<Temp>?[function.Blocks.Length];
        var (writes, scopes) = Survey(function);
        var points = new MergePoints(function.Graph);
        foreach (var (temp, blocks) in writes)
        {
            foreach (var block in points.Find(blocks, scopes[temp.Id]))
                (merging[block] ??= []).Add(temp);
        }
        return merging;
    }

    /// <summary>
    /// Where writes in the given blocks meet, among the blocks that <paramref name="scope"/> dominates.
    /// </summary>
    /// <remarks>The list is used up, and comes back holding the answer.</remarks>
    public List<int> Find(List<int> blocks, int scope = 0)
    {
        search++;
        var writeCount = blocks.Count;
        for (var next = 0; next < blocks.Count; next++)
        {
            foreach (var join in graph.Dominators.Frontiers[blocks[next]])
            {
                if (foundIn[join] != search && join != scope && graph.Dominators.Dominates(scope, join))
                    blocks.Add(join);
                foundIn[join] = search;
            }
        }
        blocks.RemoveRange(0, writeCount);
        return blocks;
    }

    /// <summary>
    /// The blocks that assign each temporary, unless only one does: that one dominates every use. And each
    /// temporary's scope, the nearest block that dominates all mentions of it, outside which it is dead.
    /// </summary>
    private static (List<(Temp, List<int>)> Writes, int[] Scopes) Survey(Function function)
    {
        var dominators = function.Graph.Dominators;
        List<(Temp, List<int>)> repeated = [];
        var writes = new List<int>?[function.TempCount];
        var (firstWrites, scopes) = (new int[function.TempCount], new int[function.TempCount]);
        Array.Fill(firstWrites, -1);
        foreach (var parameter in function.Parameters)
            firstWrites[parameter.Id] = 0;
        for (var index = 0; index < function.Blocks.Length; index++)
        {
            var block = function.Blocks[index];
            for (var position = 0; position < block.Size; position++)
            {
                foreach (var operand in block[position].Reads())
                {
                    if (operand is Temp read)
                        Widen(ref scopes[read.Id], index);
                }
                if (block[position].Target is { } target)
                    NoteWrite(target, index);
            }
        }
        return (repeated, scopes);

        void NoteWrite(Temp temp, int block)
        {
            if (firstWrites[temp.Id] < 0)
                firstWrites[temp.Id] = scopes[temp.Id] = block;
            if (firstWrites[temp.Id] == block)
                return;
            if (writes[temp.Id] is null)
                repeated.Add((temp, writes[temp.Id] = [firstWrites[temp.Id]]));
            writes[temp.Id]!.Add(block);
            Widen(ref scopes[temp.Id], block);
        }

        void Widen(ref int scope, int block)
        {
            while (!dominators.Dominates(scope, block))
                scope = dominators.Parent[scope];
        }
    }
}
