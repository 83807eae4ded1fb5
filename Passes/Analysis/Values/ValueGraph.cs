using Tiger.Ir.Cfg;

namespace Tiger.Passes;

/// <summary>Which assignment each operand of a function reads: its use-definition chains.</summary>
/// <remarks>
/// Where several assignments of a temporary meet, the chains go through one phi, which keeps them linear in size.
/// This is SSA form kept beside the function: the phis exist only here, so a pass may copy or move blocks as they are.
/// </remarks>
internal sealed class ValueGraph
{
    private readonly Dictionary<Constant, Value> constants = [];

    /// <param name="needingPhis">For each block, the temporaries that need a phi there, if any do.</param>
    public ValueGraph(Function function, List<Temp>?[] needingPhis)
    {
        Function = function;
        Unassigned = NewValue(block: 0, operand: null, instruction: null, inputs: []);
        Instructions = new Value[function.Blocks.Length][];
        Phis = new Value[function.Blocks.Length][];
        for (var block = 0; block < Phis.Length; block++)
            Phis[block] = needingPhis[block] is { } temps ? NewPhis(block, temps) : [];
        Parameters = new Value[function.Parameters.Length];
        for (var i = 0; i < Parameters.Length; i++)
            Parameters[i] = NewValue(block: 0, function.Parameters[i], instruction: null, inputs: []);
        var reaching = new ReachingDefinitions(function);
        foreach (var block in function.Graph.Dominators.Preorder)
            Link(block, reaching);
    }

    public Function Function { get; }

    /// <summary>Every value's id is below this.</summary>
    public int Count { get; private set; }

    /// <summary>What a phi gets along a path with no assignment. Nothing reads such a phi.</summary>
    public Value Unassigned { get; }

    public Value[] Parameters { get; }

    /// <summary>For each block, one value for each instruction, the terminator last.</summary>
    public Value[][] Instructions { get; }

    /// <summary>For each block, the phis at its top.</summary>
    public Value[][] Phis { get; }

    /// <summary>Ask <see cref="ValueAnalysis.IsAffordable"/> first, if the function may be large.</summary>
    public static ValueGraph Of(Function function) => ValueAnalysis.GraphOf(function);

    /// <summary>What a block starts with: the parameters, or its phis.</summary>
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
                if (!isRead[root.Id] && isRoot(root))
                    MarkInputs(root, isRead, pending);
            }
        }
        return isRead;
    }

    private static void MarkInputs(Value root, bool[] isRead, Stack<Value> pending)
    {
        pending.Push(root);
        while (pending.TryPop(out var value))
        {
            foreach (var input in value.Inputs)
            {
                if (!isRead[input.Id])
                    pending.Push(input);
                isRead[input.Id] = true;
            }
        }
    }

    private Value NewValue(int block, Operand? operand, Instruction? instruction, Value[] inputs)
    {
        var value = new Value(Count, block, operand, instruction, inputs);
        Count++;
        return value;
    }

    /// <summary>Their inputs are filled in as each predecessor is linked.</summary>
    private Value[] NewPhis(int block, List<Temp> temps)
    {
        var edges = Function.Graph.Predecessors[block].Length;
        var phis = new Value[temps.Count];
        for (var i = 0; i < phis.Length; i++)
            phis[i] = NewValue(block, temps[i], instruction: null, new Value[edges]);
        return phis;
    }

    /// <summary>The renaming step of SSA construction, for one block. Its dominators must have had theirs.</summary>
    private void Link(int index, ReachingDefinitions reaching)
    {
        reaching.Block = index;
        foreach (var arrival in Arrivals(index))
            Assign(arrival, reaching);
        var block = Function.Blocks[index];
        Instructions[index] = new Value[block.Size];
        for (var position = 0; position < block.Size; position++)
        {
            var instruction = block[position];
            var count = instruction.OperandCount();
            var inputs = count > 0 ? new Value[count] : [];
            for (var i = 0; i < inputs.Length; i++)
                inputs[i] = Read(instruction.OperandAt(i), reaching);
            Instructions[index][position] = NewValue(index, instruction.Target, instruction, inputs);
            Assign(Instructions[index][position], reaching);
        }
        foreach (var successor in Function.Graph.Successors[index])
        {
            foreach (var phi in Phis[successor])
                phi.Inputs[Function.Graph.PositionOfEdge(index, successor)] = Read(phi.Operand!, reaching);
        }
    }

    private static void Assign(Value value, ReachingDefinitions reaching)
    {
        if (value.Operand is Temp temp)
            value.Hides = reaching[temp];
        reaching.Note(value);
    }

    private Value Read(Operand operand, ReachingDefinitions reaching)
    {
        if (operand is Temp temp)
            return reaching[temp] ?? Unassigned;
        var constant = (Constant)operand;
        if (constants.TryGetValue(constant, out var known))
            return known;
        var value = NewValue(block: 0, constant, instruction: null, inputs: []);
        constants[constant] = value;
        return value;
    }
}
