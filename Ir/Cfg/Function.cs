namespace Tiger.Ir.Cfg;

/// <summary>Instructions that run one after the other, and the terminator that says what runs next.</summary>
public sealed record Block(ImmutableArray<Instruction> Body, Terminator End)
{
    /// <summary>Whether it hardly ever runs, as in the checked copy of a versioned loop.</summary>
    internal bool IsCold { get; init; }

    /// <summary>Whether a loop that starts here has too few iterations to repay any setting up.</summary>
    internal bool IsBrief { get; init; }

    /// <summary>The number of instructions, with the terminator.</summary>
    internal int Size => Body.Length + 1;

    /// <summary>An instruction of the body or, just past it, the terminator.</summary>
    internal Instruction this[int position] => position < Body.Length ? Body[position] : End;
}

/// <summary>Facts about one function, which it can <see cref="Function.Remember"/>.</summary>
internal abstract class FunctionAnalysis;

/// <summary>A function as a control-flow graph.</summary>
/// <remarks>
/// Blocks are in reverse postorder and all reachable. Block 0 is the entry, and nothing jumps to it. A branch has
/// two different targets. <see cref="FunctionEditor"/> keeps all this true.
/// </remarks>
public sealed class Function
{
    private FlowGraph? graph;
    private Frequencies? frequencies;
    private FunctionAnalysis? analysis;

    internal Function(
        Procedure procedure,
        ImmutableArray<Temp> parameters,
        ImmutableArray<Block> blocks,
        int tempCount,
        FlowGraph? graph = null)
    {
        Procedure = procedure;
        Parameters = parameters;
        Blocks = blocks;
        TempCount = tempCount;
        this.graph = graph;
        foreach (var block in blocks)
            Size += block.Size;
    }

    public Procedure Procedure { get; }

    public ImmutableArray<Temp> Parameters { get; }

    public ImmutableArray<Block> Blocks { get; }

    /// <summary>Every temporary's id is below this.</summary>
    internal int TempCount { get; }

    /// <summary>The number of instructions, terminators included.</summary>
    internal int Size { get; }

    internal FlowGraph Graph => graph ??= new([.. Blocks.Select(block => block.End.Successors())]);

    internal Frequencies Frequencies => frequencies ??= new(Graph, index => Blocks[index].IsCold, OddsOfThen);

    /// <summary>Two values are more often unequal than equal.</summary>
    private double OddsOfThen(int block) =>
        (Blocks[block].End as Branch)?.Relation switch { Relation.Equal => 0.3, Relation.NotEqual => 0.7, _ => 0.5 };

    /// <summary>Keeps an analysis, so that a pass which changes nothing does not cost the next one a new one.</summary>
    internal T Remember<T>(Func<Function, T> analyse)
        where T : FunctionAnalysis
    {
        var known = analysis as T ?? analyse(this);
        analysis = known;
        return known;
    }

    /// <summary>Until the collector finds that a replaced function is dead, it keeps its analysis alive.</summary>
    internal void ForgetAnalysis() => analysis = null;

    /// <summary>Every instruction, terminators included, block by block.</summary>
    public IEnumerable<Instruction> Instructions()
    {
        foreach (var block in Blocks)
        {
            for (var position = 0; position < block.Size; position++)
                yield return block[position];
        }
    }

    /// <summary>Replaces each instruction. Null drops one; a terminator must be replaced by a terminator.</summary>
    public Function Rewrite(Func<Instruction, Instruction?> rewrite) => Expand((instruction, _, output) =>
    {
        if (rewrite(instruction) is { } replacement)
            output.Add(replacement);
    });

    /// <summary>Replaces each instruction by those added to the list. A block must still end in a terminator.</summary>
    internal Function Expand(Action<Instruction, FunctionEditor, List<Instruction>> expand)
    {
        var editor = new FunctionEditor(this);
        List<Instruction> output = [];
        for (var index = 0; index < Blocks.Length; index++)
        {
            output.Clear();
            for (var position = 0; position < Blocks[index].Size; position++)
                expand(Blocks[index][position], editor, output);
            editor.SetEnd(index, (Terminator)output[^1]);
            output.RemoveAt(output.Count - 1);
            editor.SetBody(index, output);
        }
        return editor.Finish();
    }

    /// <summary>The same function with other blocks on the same edges, so that its graph is kept.</summary>
    internal Function WithSameEdges(ImmutableArray<Block> blocks, ImmutableArray<Temp> parameters, int tempCount) =>
        new(Procedure, parameters, blocks, tempCount, graph);
}
