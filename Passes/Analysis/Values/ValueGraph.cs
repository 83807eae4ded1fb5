using Tiger.Ir.Cfg;

namespace Tiger.Passes;

/// <summary>Which assignment each operand of a function reads: its use-definition chains.</summary>
/// <remarks>
/// Where several assignments of a temporary meet, the chains go through one merge, which keeps them linear in size.
/// Phis exist only here. The function has no phi nodes, so a pass may copy or move its blocks as they are.
/// </remarks>
internal sealed class ValueGraph
{
    private readonly Dictionary<Constant, Value> constants = [];

    /// <param name="merging">For each block, the temporaries that need a phi there, if any do.</param>
    public ValueGraph(Function function, List<Temp>?[] merging)
    {
        Function = function;
        Unassigned = new(Count++, 0, null, null, []);
        Instructions = new Value[function.Blocks.Length][];
        Phis = new Value[function.Blocks.Length][];
        for (var block = 0; block < Phis.Length; block++)
        {
            var edges = function.Graph.Predecessors[block].Length;
            Phis[block] = merging[block] is { } temps ? new Value[temps.Count] : [];
            for (var i = 0; i < Phis[block].Length; i++)
                Phis[block][i] = new(Count++, block, merging[block]![i], null, new Value[edges]);
        }
        Parameters = [.. function.Parameters.Select(parameter => new Value(Count++, 0, parameter, null, []))];
        var holdings = new ReachingDefinitions(function);
        foreach (var block in function.Graph.Dominators.Preorder)
            Link(block, holdings);
    }

    public Function Function { get; }

    /// <summary>Every value's id is below this.</summary>
    public int Count { get; private set; }

    /// <summary>What a merge gets along a path with no assignment. Nothing reads such a merge.</summary>
    public Value Unassigned { get; }

    public Value[] Parameters { get; }

    /// <summary>For each block, one value for each instruction, the terminator last.</summary>
    public Value[][] Instructions { get; }

    public Value[][] Phis { get; }

    public static ValueGraph Of(Function function) => ValueAnalysis.GraphOf(function);

    /// <summary>What a block starts with: the parameters, or its merges.</summary>
    public Value[] Arrivals(int block) => block == 0 ? Parameters : Phis[block];

    /// <summary>A block's body, with each instruction replaced by those given for its value, if any are.</summary>
    public List<Instruction> BodyOf(int block, Func<Value, Instruction[]?> replacements) =>
        [.. Instructions[block][..^1].SelectMany(value => replacements(value) ?? [value.Instruction!])];

    /// <summary>By id, whether a value is read, however indirectly, by one of the chosen instructions.</summary>
    public bool[] ReadBy(Func<Value, bool> isRoot)
    {
        var isRead = new bool[Count];
        var pending = new Stack<Value>();
        foreach (var block in Instructions)
        {
            foreach (var root in block)
            {
                if (isRead[root.Id] || !isRoot(root))
                    continue;
                for (pending.Push(root); pending.TryPop(out var value);)
                {
                    foreach (var input in value.Inputs)
                    {
                        if (!isRead[input.Id])
                            pending.Push(input);
                        isRead[input.Id] = true;
                    }
                }
            }
        }
        return isRead;
    }

    private void Link(int index, ReachingDefinitions holdings)
    {
        holdings.Block = index;
        foreach (var arrival in Arrivals(index))
            Assign(arrival, holdings);
        var block = Function.Blocks[index];
        Instructions[index] = new Value[block.Size];
        for (var position = 0; position < block.Size; position++)
        {
            var instruction = block[position];
            var inputs = instruction.OperandCount() is var count and > 0 ? new Value[count] : [];
            for (var i = 0; i < inputs.Length; i++)
                inputs[i] = Read(instruction.OperandAt(i), holdings);
            Instructions[index][position] = new(Count++, index, instruction.Target, instruction, inputs);
            Assign(Instructions[index][position], holdings);
        }
        foreach (var successor in Function.Graph.Successors[index])
        {
            foreach (var merge in Phis[successor])
                merge.Inputs[Function.Graph.PositionOfEdge(index, successor)] = Read(merge.Operand!, holdings);
        }
    }

    private static void Assign(Value value, ReachingDefinitions holdings)
    {
        if (value.Operand is Temp temp)
            value.Hides = holdings[temp];
        holdings.Note(value);
    }

    private Value Read(Operand operand, ReachingDefinitions holdings)
    {
        if (operand is Temp temp)
            return holdings[temp] ?? Unassigned;
        var constant = (Constant)operand;
        if (!constants.TryGetValue(constant, out var value))
            constants[constant] = value = new(Count++, 0, constant, null, []);
        return value;
    }
}
