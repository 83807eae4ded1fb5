namespace Tiger.Backend;

/// <summary>Keeps a loop's sum of products in LO, where one <c>madd</c> multiplies and adds.</summary>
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
    : Pass<VirtualMips, VirtualMips>("accumulate-products", "sum a loop's products with madd")
{
    public override VirtualMips Run(VirtualMips input) => new(input.Program.Map(Accumulate));

    private static MachineFunction Accumulate(MachineFunction function)
    {
        List<MachineBlock> blocks = [.. function.Blocks];
        var isPrivate = new Lazy<Predicate<int>>(() => FindPrivateTemps(function));
        foreach (var index in Enumerable.Range(0, blocks.Count))
        {
            var loop = blocks[index];
            if (loop.Next.Length != 2 || !loop.Next.Contains(index) || Fuse(loop, isPrivate) is not var (sum, code))
                continue;

            // The loop moves to a new block, and its old place becomes the way in.
            var (body, exit, times) = (blocks.Count, blocks.Count + 1, loop.Frequency * loop.Chance(loop.Next[0] == index ? 1 : 0));
            var (jump, span) = (Instr.Jump(loop.End.Span), loop.End.Span);
            blocks[index] = new([new(Op.Mtlo, Reg.Zero, sum, Reg.Zero, 0, span), jump], [body], times);
            blocks.Add(loop with { Code = [.. code], Next = Array.ConvertAll(loop.Next, next => next == index ? body : exit) });
            blocks.Add(new([new(Op.Mflo, sum, Reg.Zero, Reg.Zero, 0, span), jump], [loop.Next.Single(next => next != index)], times));
        }
        return blocks.Count == function.Blocks.Length ? function : function.Reordered(blocks);
    }

    /// <summary>The sum and the new code, if the loop's products are added in one chain from the sum back to it.</summary>
    private static (int Sum, List<Instr> Code)? Fuse(MachineBlock loop, Lazy<Predicate<int>> isPrivate)
    {
        var products = loop.Code.Where(instr => instr.Op == Op.Mul).Select(instr => instr.D).ToHashSet();
        var additions = loop.Code.Where(instr => instr.Op == Op.Addu && products.Contains(instr.S) != products.Contains(instr.T)).ToList();
        if (products.Count == 0 || additions.Count != products.Count || loop.Code.Any(instr => instr.Op is Op.Div or Op.Jal))
            return null;
        var sum = additions[^1].D;
        var partials = additions[..^1].ConvertAll(addition => addition.D);
        var others = loop.Code.Except<Instr>(additions, ReferenceEqualityComparer.Instance).ToList();
        var isChain = additions.Select(addition => products.Contains(addition.S) ? addition.T : addition.S).SequenceEqual([sum, .. partials]);
        return isChain && products.Concat(partials).All(isPrivate.Value.Invoke) && !others.Exists(instr => instr.D == sum || instr.Reads(sum))
            ? (sum, others.ConvertAll(instr => instr.Op == Op.Mul ? instr with { Op = Op.Madd, D = Reg.Zero } : instr))
            : null;
    }

    /// <summary>Tells the temporaries that are written once and read once.</summary>
    private static Predicate<int> FindPrivateTemps(MachineFunction function)
    {
        var (definitions, reads) = (function.SoleDefinitions(), new int[function.RegisterCount]);
        foreach (var instr in function.Blocks.SelectMany(block => block.Code))
        {
            foreach (var source in instr.Sources)
                reads[source]++;
        }
        return temp => definitions[temp] is not null && reads[temp] == 1;
    }
}
