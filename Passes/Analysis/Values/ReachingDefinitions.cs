using Tiger.Ir.Cfg;
using Tiger.Ir.Graphs;

namespace Tiger.Passes;

/// <summary>What each temporary holds, at the point that a walk down the dominator tree has reached.</summary>
internal sealed class ReachingDefinitions(Function function)
{
    private readonly Value?[] latest = new Value?[function.TempCount];
    private readonly Dominators dominators = function.Graph.Dominators;

    public int Block { get; set; }

    public Value? this[Temp temp]
    {
        get
        {
            // The walk never returns to a subtree that it has left, so what was assigned there is forgotten for good.
            ref var value = ref latest[temp.Id];
            while (value is not null && !dominators.Dominates(value.Block, Block))
                value = value.Hides;
            return value;
        }
    }

    public void Note(Value value)
    {
        if (value.Operand is Temp temp)
            latest[temp.Id] = value;
    }
}
