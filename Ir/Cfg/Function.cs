using Tiger.Ir.Graphs;

namespace Tiger.Ir.Cfg;

/// <summary>Instructions that run one after the other, and the terminator that says what runs next.</summary>
public sealed record Block(ImmutableArray<Instruction> Body, Terminator End)
{
    /// <summary>Whether it hardly ever runs, as in the checked copy of a versioned loop.</summary>
    internal bool IsCold { get; init; }
}

/// <summary>A function as a control-flow graph.</summary>
/// <remarks>
/// Blocks are in reverse postorder and all reachable. Block 0 is the entry, and nothing jumps to it. A branch has
/// two different targets. <see cref="FunctionEditor"/> keeps all this true.
/// </remarks>
public sealed class Function
{
    private FlowGraph? graph;

    internal Function(
        Procedure procedure,
        ImmutableArray<Temp> parameters,
        ImmutableArray<Block> blocks,
        int tempCount,
        FlowGraph? graph = null)
    {
        (Procedure, Parameters, Blocks, TempCount, this.graph) = (procedure, parameters, blocks, tempCount, graph);
        foreach (var block in blocks)
            Size += block.Body.Length + 1;
    }

    public Procedure Procedure { get; }

    public ImmutableArray<Temp> Parameters { get; }

    public ImmutableArray<Block> Blocks { get; }

    /// <summary>Every temporary's id is below this.</summary>
    internal int TempCount { get; }

    /// <summary>The number of instructions, terminators included.</summary>
    internal int Size { get; }

    internal FlowGraph Graph => graph ??= new([.. Blocks.Select(block => block.End.Successors())]);

    /// <summary>The same function with other blocks that have the same edges, so that their analyses are kept.</summary>
    internal Function WithSameEdges(ImmutableArray<Block> blocks, ImmutableArray<Temp> parameters, int tempCount) =>
        new(Procedure, parameters, blocks, tempCount, graph);
}
