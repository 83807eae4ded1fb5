namespace Tiger.Backend;

/// <summary>Block placement: orders the blocks so that as few jumps as possible are run.</summary>
/// <remarks>
/// <code>
/// FramedMips:  test: beq ... done      PlacedMips:        j   test
///              body: ...                            body: ...
///                    j   test                       test: bne ... body
/// </code>
/// Pettis and Hansen's method: take the edges by what falling through them saves, and join their ends into chains. A
/// branch costs the same taken or not, so all that its edges can save is the jump to its rarer target.
/// </remarks>
internal sealed class PlaceBlocks()
    : Pass<FramedMips, PlacedMips>("place-blocks", "Block placement: orders blocks so that hot paths fall through")
{
    private const int None = -1;

    /// <summary>A chain that runs in fewer calls than this goes after all the others.</summary>
    private const double Cold = 0.01;

    /// <summary>
    /// Just under 1, so that on a tie the edge of a jump, whose saving is sure, beats that of a branch.
    /// </summary>
    private const double BranchDiscount = 0.999;

    public override PlacedMips Run(FramedMips input) => new(input.Program.Map(Place));

    private static MachineFunction Place(MachineFunction function)
    {
        var blocks = function.Blocks;
        var follower = new int[blocks.Length];
        var isFollower = new bool[blocks.Length];
        var chains = new DisjointSets(blocks.Length);
        Array.Fill(follower, None);
        foreach (var (from, to, _, _) in EdgesBySaving(blocks))
        {
            var joinsEndToStart = follower[from] == None && !isFollower[to];
            if (!joinsEndToStart || chains.Find(from) == chains.Find(to))
                continue;
            follower[from] = to;
            isFollower[to] = true;
            chains.Join(from, to);
        }
        List<int> order = new(blocks.Length);
        var heads = Enumerable.Range(0, blocks.Length).Where(block => !isFollower[block]);
        foreach (var head in heads.OrderBy(head => head > 0 && blocks[head].Frequency < Cold))
        {
            for (var block = head; block != None; block = follower[block])
                order.Add(block);
        }
        return function.InOrder(blocks, order);
    }

    private static List<FallThrough> EdgesBySaving(ImmutableArray<MachineBlock> blocks)
    {
        List<FallThrough> edges = [];
        foreach (var (from, block) in blocks.Index())
        {
            var rarerChance = Math.Min(block.Odds, 1 - block.Odds);
            var saving = block.Frequency * (block.Next.Length == 1 ? 1 : BranchDiscount * rarerChance);
            for (var edge = 0; edge < block.Next.Length; edge++)
                edges.Add(new(from, block.Next[edge], saving, block.Chance(edge)));
        }
        edges.Sort();
        return edges;
    }

    /// <summary>An edge that might need no jump. They sort with the greatest saving first, and never tie.</summary>
    private readonly record struct FallThrough(int From, int To, double Saving, double Chance)
        : IComparable<FallThrough>
    {
        public int CompareTo(FallThrough other) =>
            Saving != other.Saving ? other.Saving.CompareTo(Saving)
            : From != other.From ? From.CompareTo(other.From)
            : Chance != other.Chance ? other.Chance.CompareTo(Chance)
            : To.CompareTo(other.To);
    }
}
