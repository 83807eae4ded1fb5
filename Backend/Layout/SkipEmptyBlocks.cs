namespace Tiger.Backend;

/// <summary>Branch chaining: sends each edge that leads to a bare jump on to that jump's target.</summary>
/// <remarks>
/// <code>
/// before:  B0: beq $a0, $zero, B3 else B1      after:  B0: beq $a0, $zero, B2 else B1
///          B3: j   B2
/// </code>
/// </remarks>
internal sealed class SkipEmptyBlocks()
    : Pass<FramedMips, FramedMips>("skip-empty-blocks", "Branch chaining: drops blocks that only jump")
{
    public override FramedMips Run(FramedMips input) => new(input.Program.Map(Skip));

    private static MachineFunction Skip(MachineFunction function)
    {
        // A cycle of empty blocks is an endless loop, and keeps one of them.
        var ends = new DisjointSets(function.Blocks.Length);
        for (var block = 1; block < function.Blocks.Length; block++)
        {
            if (function.Blocks[block] is { Code.Length: 1, Next: [var next] })
                ends.Join(next, block);
        }
        Converter<int, int> endOf = ends.Find;
        return function.Reordered([.. function.Blocks.Select(block => Array.ConvertAll(block.Next, endOf) switch
        {
            [var taken, var otherwise] when taken == otherwise =>
                new MachineBlock([.. block.Body, Instr.Jump(block.End.Span)], [taken], block.Frequency),
            var next => block with { Next = next },
        })]);
    }
}
