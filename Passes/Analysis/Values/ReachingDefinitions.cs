using Tiger.Ir.Cfg;

namespace Tiger.Passes;

/// <summary>
/// The definition of each temporary that reaches the present point of a walk down the dominator tree.
/// </summary>
/// <remarks>A temporary's definitions form a stack, linked by <see cref="Value.Hides"/>.</remarks>
internal sealed class ReachingDefinitions(Function function)
{
    private readonly Value?[] latest = new Value?[function.TempCount];
    private readonly Dominators dominators = function.Graph.Dominators;

    /// <summary>The block that the walk is in. It must move in preorder.</summary>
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
