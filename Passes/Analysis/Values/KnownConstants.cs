using Tiger.Ir.Cfg;

namespace Tiger.Passes;

/// <summary>
/// Sparse conditional constant propagation (SCCP): which values are always the same constant, when edges that are never
/// taken do not count.
/// </summary>
/// <remarks>
/// The analysis is optimistic. It starts with no block reachable, and sweeps the blocks in reverse postorder, so that
/// only a back edge can bring news to a block that has been swept. A phi of a loop is thus taken for a constant until
/// its back edge disproves that, and then the function is swept again. A value only ever goes from constant to varying.
/// </remarks>
internal sealed class KnownConstants
{
    /// <summary>
    /// The last sweep assumes the worst of loops, so that a chain of disproofs cannot make it quadratic.
    /// </summary>
    private const int MostSweeps = 6;

    private readonly ValueGraph values;
    private readonly FlowGraph graph;

    /// <summary>By id. In a reachable block, null means that the value varies.</summary>
    private readonly Constant?[] constants;
    private readonly bool[] isReachable;

    public KnownConstants(ValueGraph values)
    {
        this.values = values;
        graph = values.Function.Graph;
        constants = new Constant?[values.Count];
        isReachable = new bool[graph.Count];
        for (var sweeps = 1; sweeps < MostSweeps; sweeps++)
        {
            Sweep(isOptimistic: true);
            if (IsFixedPoint())
                return;
        }
        Sweep(isOptimistic: false);
    }

    public Constant? this[Value value] => value.Operand as Constant ?? constants[value.Id];

    /// <summary>The only block that a branch can go to, if there is one.</summary>
    public int? Target(Value end) =>
        end.Instruction is Branch branch && this[end.Inputs[0]] is { } a && this[end.Inputs[1]] is { } b
            ? Folding.Target(branch, a, b)
            : null;

    private void Sweep(bool isOptimistic)
    {
        for (var block = 0; block < graph.Count; block++)
        {
            var assumesTheWorst = !isOptimistic && graph.IsJumpedBackTo(block);
            var isFirstVisit = !isReachable[block];
            if (isFirstVisit)
                isReachable[block] = block == 0 || assumesTheWorst || IsEntered(block);
            if (!isReachable[block])
                continue;
            foreach (var phi in values.Phis[block])
            {
                var isKnownToVary = !isFirstVisit && this[phi] is null;
                constants[phi.Id] = assumesTheWorst || isKnownToVary ? null : Meet(phi, isFirstVisit);
            }
            foreach (var value in values.Instructions[block])
            {
                if (value.Instruction is Assignment assignment)
                    constants[value.Id] = Fold(assignment, value.Inputs);
            }
        }
    }

    private Constant? Fold(Assignment assignment, Value[] inputs) =>
        this[inputs[0]] is { } left && this[inputs[^1]] is { } right ? Folding.Result(assignment, left, right) : null;

    /// <summary>Whether another sweep would change nothing. Only a back edge can make it.</summary>
    private bool IsFixedPoint()
    {
        for (var block = 1; block < graph.Count; block++)
        {
            if (!graph.IsJumpedBackTo(block))
                continue;
            var isNewlyEntered = !isReachable[block] && IsEntered(block);
            if (isNewlyEntered || Array.Exists(values.Phis[block], IsDisproved))
                return false;
        }
        return true;
    }

    private bool IsDisproved(Value phi) => this[phi] is { } assumed && assumed != Meet(phi, isFirstVisit: false);

    /// <summary>The constant that arrives along every edge that is taken, if there is one.</summary>
    private Constant? Meet(Value phi, bool isFirstVisit)
    {
        Constant? common = null;
        for (var i = 0; i < phi.Inputs.Length; i++)
        {
            // A block that loops to itself is marked reachable before its values are known.
            var from = graph.Predecessors[phi.Block][i];
            var isNotYetSwept = isFirstVisit && from == phi.Block;
            if (isNotYetSwept || !IsTaken(from, phi.Block))
                continue;
            var arriving = this[phi.Inputs[i]];
            common ??= arriving;
            if (arriving is null || arriving != common)
                return null;
        }
        return common;
    }

    private bool IsEntered(int block)
    {
        foreach (var from in graph.Predecessors[block])
        {
            if (IsTaken(from, block))
                return true;
        }
        return false;
    }

    private bool IsTaken(int from, int to)
    {
        if (!isReachable[from])
            return false;
        var onlyTarget = Target(values.Instructions[from][^1]);
        return onlyTarget is null || onlyTarget == to;
    }
}
