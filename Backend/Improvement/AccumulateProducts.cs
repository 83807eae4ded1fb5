namespace Tiger.Backend;

/// <summary>
/// Multiply-accumulate: keeps a loop's sum of products in LO, where one <c>madd</c> multiplies and adds.
/// </summary>
/// <remarks>
/// <code>
/// before:  loop: mul  %t, %a, %b         after:        mtlo %sum
///                addu %sum, %sum, %t             loop: madd %a, %b
///                bne  ... loop                         bne  ... loop
///                                                      mflo %sum
/// </code>
/// The loop must be one block, in which nothing else reads the sum or touches LO. It may have been unrolled.
/// </remarks>
internal sealed class AccumulateProducts()
    : Pass<VirtualMips, VirtualMips>("accumulate-products", "Multiply-accumulate: sums a loop's products with madd")
{
    public override VirtualMips Run(VirtualMips input) => new(input.Program.Map(Accumulate));

    private static MachineFunction Accumulate(MachineFunction function)
    {
        List<MachineBlock> blocks = [.. function.Blocks];
        Func<int, bool>? isSingleUse = null;
        foreach (var (index, loop) in function.Blocks.Index())
        {
            var isOneBlockLoop = loop.Next.Length == 2 && loop.Next.Contains(index);
            if (!isOneBlockLoop || !MultipliesOnly(loop))
                continue;
            isSingleUse ??= FindSingleUseTemps(function);
            if (Fuse(loop.Code, isSingleUse) is not var (sum, code))
                continue;

            // The loop moves to a new block, and its old place becomes the preheader.
            var body = blocks.Count;
            var exit = body + 1;
            var span = loop.End.Span;
            var exitEdge = loop.Next[0] == index ? 1 : 0;
            MachineBlock OnEdge(Instr instr, int next) =>
                new([instr, Instr.Jump(span)], [next], loop.Frequency * loop.Chance(exitEdge));
            blocks[index] = OnEdge(new(Op.Mtlo, Reg.Zero, sum, Reg.Zero, 0, span), body);
            blocks.Add(loop with { Code = code, Next = exitEdge == 0 ? [exit, body] : [body, exit] });
            blocks.Add(OnEdge(new(Op.Mflo, sum, Reg.Zero, Reg.Zero, 0, span), loop.Next[exitEdge]));
        }
        return blocks.Count == function.Blocks.Length ? function : function.Reordered(blocks);
    }

    /// <summary>Whether it multiplies, and nothing else in it overwrites LO.</summary>
    private static bool MultipliesOnly(MachineBlock loop) =>
        loop.Code.Any(instr => instr.Op == Op.Mul)
        && !loop.Code.Any(instr => instr.Op is Op.Div or Op.Jal or Op.Allocate);

    /// <summary>The sum and the new code, if all the products are added in one chain from the sum back to it.</summary>
    private static (int Sum, ImmutableArray<Instr> Code)? Fuse(
        ImmutableArray<Instr> code, Func<int, bool> isSingleUse)
    {
        var products = code.Where(instr => instr.Op == Op.Mul).Select(instr => instr.D).ToHashSet();
        bool IsAddition(Instr instr) => instr.Op == Op.Addu && products.Contains(instr.S) != products.Contains(instr.T);
        var additions = code.Where(IsAddition).ToList();
        var others = code.RemoveAll(IsAddition);
        if (additions.Count != products.Count)
            return null;
        var sum = additions[^1].D;
        var partials = additions[..^1].ConvertAll(addition => addition.D);
        var addends = additions.Select(addition => products.Contains(addition.S) ? addition.T : addition.S);
        var isOneChain = addends.SequenceEqual([sum, .. partials]);
        var onlyFeedTheSum = products.Concat(partials).All(isSingleUse);
        var isSumUsedElsewhere = others.Any(instr => instr.D == sum || instr.Reads(sum));
        if (!isOneChain || !onlyFeedTheSum || isSumUsedElsewhere)
            return null;
        Instr Fused(Instr instr) => instr.Op == Op.Mul ? instr with { Op = Op.Madd, D = Reg.Zero } : instr;
        return (sum, [.. others.Select(Fused)]);
    }

    /// <summary>Tells the temporaries that are written once and read once.</summary>
    private static Func<int, bool> FindSingleUseTemps(MachineFunction function)
    {
        var definitions = function.SoleDefinitions();
        var reads = new int[function.RegisterCount];
        foreach (var instr in function.Blocks.SelectMany(block => block.Code))
        {
            foreach (var source in instr.Sources)
                reads[source]++;
        }
        return temp => definitions[temp] is not null && reads[temp] == 1;
    }
}
