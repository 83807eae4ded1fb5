namespace Tiger.Ir.Cfg;

/// <summary>Makes a changed copy of a function. Blocks keep their indexes until <see cref="Finish"/>.</summary>
public sealed class FunctionEditor
{
    private readonly Function? original;
    private readonly List<Block> blocks;
    private int tempCount;

    public FunctionEditor(Function function)
        : this(function.Procedure, function.Parameters, function.TempCount)
    {
        original = function;
        blocks.AddRange(function.Blocks.AsSpan());
    }

    /// <summary>Starts a function that has no blocks yet.</summary>
    internal FunctionEditor(Procedure procedure, ImmutableArray<Temp> parameters, int tempCount) =>
        (Procedure, Parameters, this.tempCount, blocks) = (procedure, parameters, tempCount, []);

    public int BlockCount => blocks.Count;

    internal Procedure Procedure { get; }

    internal ImmutableArray<Temp> Parameters { get; set; }

    public Block this[int index]
    {
        get => blocks[index];
        set => blocks[index] = value;
    }

    public Temp NewTemp(Kind kind, string name = "") => new(tempCount++, name, kind);

    /// <summary>Adds a block, and gives its index.</summary>
    public int Add(Block block)
    {
        blocks.Add(block);
        return blocks.Count - 1;
    }

    /// <summary>Drops unreachable blocks and puts the rest in order. With no change, it gives the original.</summary>
    public Function Finish()
    {
        var finished = Build();
        if (finished != original)
            original?.ForgetAnalysis();
        return finished;
    }

    /// <summary>Sets a block's instructions, and leaves the block alone if they are the ones that it has.</summary>
    internal void SetBody(int index, List<Instruction> body)
    {
        var old = blocks[index].Body;
        var isSame = old.Length == body.Count;
        for (var i = 0; isSame && i < old.Length; i++)
            isSame = ReferenceEquals(old[i], body[i]);
        if (!isSame)
            blocks[index] = blocks[index] with { Body = [.. body] };
    }

    internal void SetEnd(int index, Terminator end)
    {
        if (!ReferenceEquals(blocks[index].End, end))
            blocks[index] = blocks[index] with { End = end };
    }

    internal void Append(int index, IEnumerable<Instruction> instructions) =>
        blocks[index] = blocks[index] with { Body = blocks[index].Body.AddRange(instructions) };

    internal void Prepend(int index, IEnumerable<Instruction> instructions) =>
        blocks[index] = blocks[index] with { Body = [.. instructions, .. blocks[index].Body] };

    /// <summary>Makes a block's edge to one block lead to another.</summary>
    internal void Redirect(int index, int from, int to) =>
        SetEnd(index, blocks[index].End.MapSuccessors(target => target == from ? to : target));

    private Function Build()
    {
        if (original is null || blocks.Count != original.Blocks.Length)
            return Renumber();
        var isSame = Parameters == original.Parameters;
        for (var index = 0; index < blocks.Count; index++)
        {
            if (ReferenceEquals(blocks[index], original.Blocks[index]))
                continue;
            if (!blocks[index].End.HasTargetsOf(original.Blocks[index].End))
                return Renumber();
            isSame = false;
        }
        return isSame ? original : original.WithSameEdges([.. blocks], Parameters, tempCount);
    }

    private Function Renumber()
    {
        for (var index = 0; index < blocks.Count; index++)
        {
            if (blocks[index].End is Branch branch && branch.Then == branch.Else)
                SetEnd(index, new Jump(branch.Then, branch.Span));
        }
        var order = FlowGraph.ReversePostorder([.. blocks.Select(block => block.End.Successors())]);
        var newIndex = new int[blocks.Count];
        for (var position = 0; position < order.Count; position++)
            newIndex[order[position]] = position;
        Func<int, int> renumber = index => newIndex[index];
        foreach (var index in order)
            SetEnd(index, blocks[index].End.MapSuccessors(renumber));
        return new(Procedure, Parameters, [.. order.Select(index => blocks[index])], tempCount);
    }
}
