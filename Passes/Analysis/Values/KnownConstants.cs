using Tiger.Ir.Cfg;

namespace Tiger.Passes;

/// <summary>Which values are always the same constant, when edges that are never taken do not count.</summary>
/// <remarks>It hopes that each loop keeps its constants, and sweeps the function until no hope is disproved.</remarks>
internal sealed class KnownConstants
{
    // After this many sweeps it gives up on loops, so that a long chain of disproofs cannot make it quadratic.
    private const int MostSweeps = 6;

    private readonly ValueGraph values;
    private readonly int[][] predecessors;
    private readonly Constant?[] constants;
    private readonly bool[] isReached;

    public KnownConstants(ValueGraph values)
    {
        this.values = values;
        predecessors = values.Function.Graph.Predecessors;
        constants = new Constant?[values.Count];
        isReached = new bool[predecessors.Length];
        for (var sweeps = 1; ; sweeps++)
        {
            Sweep(isHopeful: sweeps < MostSweeps);
            if (sweeps == MostSweeps || IsSettled())
                break;
        }
    }

    public Constant? this[Value value] => value.Operand as Constant ?? constants[value.Id];

    /// <summary>The only block that a branch can go to, if there is one.</summary>
    public int? Target(Value end) =>
        end.Instruction is Branch branch && this[end.Inputs[0]] is { } a && this[end.Inputs[1]] is { } b
            ? Folding.Target(branch, a, b)
            : null;

    private void Sweep(bool isHopeful)
    {
        for (var block = 0; block < isReached.Length; block++)
        {
            var giveUp = !isHopeful && values.Function.Graph.IsJumpedBackTo(block);
            var isFirstVisit = !isReached[block];
            if (!(isReached[block] = isReached[block] || block == 0 || giveUp || IsEntered(block)))
                continue;
            foreach (var merge in values.Phis[block])
            {
                var isKnownToVary = !isFirstVisit && this[merge] is null;
                constants[merge.Id] = giveUp || isKnownToVary ? null : Meet(merge, isFirstVisit);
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

    /// <summary>Whether another sweep would change nothing. Only an edge that goes backward can make it.</summary>
    private bool IsSettled()
    {
        for (var block = 1; block < isReached.Length; block++)
        {
            if (!values.Function.Graph.IsJumpedBackTo(block))
                continue;
            if (!isReached[block] && IsEntered(block))
                return false;
            if (Array.Exists(values.Phis[block], merge => this[merge] is { } hoped && hoped != Meet(merge, false)))
                return false;
        }
        return true;
    }

    private Constant? Meet(Value merge, bool isFirstVisit)
    {
        Constant? common = null;
        for (var i = 0; i < merge.Inputs.Length; i++)
        {
            var from = predecessors[merge.Block][i];
            if (!IsTaken(from, merge.Block) || (isFirstVisit && from == merge.Block))
                continue;
            if (this[merge.Inputs[i]] is not { } constant || (common ??= constant) != constant)
                return null;
        }
        return common;
    }

    private bool IsEntered(int block)
    {
        foreach (var from in predecessors[block])
        {
            if (IsTaken(from, block))
                return true;
        }
        return false;
    }

    private bool IsTaken(int from, int to) => isReached[from] && (Target(values.Instructions[from][^1]) ?? to) == to;
}
