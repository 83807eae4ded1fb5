namespace Tiger.Backend;

/// <summary>Chooses the values that are in registers on entry to a block, so that reloads fall on cold edges.</summary>
/// <param name="exits">What each block ends with; null until the spiller has been through it.</param>
internal sealed class EntryChooser(
    MachineFunction function,
    Liveness liveness,
    Pressure pressure,
    NextUses uses,
    Func<int, ulong> clobbersOf,
    Held[]?[] exits)
{
    /// <summary>How far <see cref="ChanceOfUse"/> looks: the most blocks, and the least likely path.</summary>
    private const int Depth = 12;

    private readonly double horizon = function.Blocks.Length < 2000 ? 0.03 : 0.3;
    private readonly Held[]?[] entries = new Held[]?[function.Blocks.Length];
    private readonly SparseSet arriving = new(function.RegisterCount);
    private readonly double[] share = new double[function.RegisterCount];
    private readonly bool[] isDirty = new bool[function.RegisterCount];

    /// <summary>Where each block's first wall is, or -1. A wall is a call that leaves no register alone.</summary>
    private readonly int[] walls = [.. function.Blocks.Select(block => FirstWall(block, clobbersOf))];

    public Held[] Chosen(int block) => entries[block]!;

    public Held[] Choose(int block)
    {
        Gather(block);
        List<Held> chosen = new(arriving.Count);
        foreach (var bank in Bank.Both)
            chosen.AddRange(function.Graph.Loops.IsHeader(block) ? ForLoop(block, bank) : ForJoin(block, bank));
        return entries[block] = [.. chosen];
    }

    private static int FirstWall(MachineBlock block, Func<int, ulong> clobbersOf)
    {
        for (var i = 0; i < block.Code.Length; i++)
        {
            if (block.Code[i].Op == Op.Jal && Bank.Integers.Room(clobbersOf(block.Code[i].Callee)) == 0)
                return i;
        }
        return -1;
    }

    /// <summary>Finds the live values that arrive in registers, and on what share of the arrivals each does.</summary>
    private void Gather(int block)
    {
        arriving.Clear();
        var predecessors = Array.FindAll(function.Graph.Predecessors[block], from => exits[from] is not null);
        double WeightOf(int from) => function.Blocks[from].Frequency + double.Epsilon;
        var total = predecessors.Sum(WeightOf);
        foreach (var from in predecessors)
        {
            var (weight, mayDie) = (WeightOf(from) / total, liveness.Out[from] != liveness.In[block]);
            foreach (var (temp, isClean) in exits[from]!)
            {
                if (mayDie && !liveness.In[block].Has(temp))
                    continue;
                if (arriving.Add(temp))
                    (share[temp], isDirty[temp]) = (0, false);
                share[temp] += weight;
                isDirty[temp] |= !isClean;
            }
        }
    }

    /// <summary>To keep a value costs a reload on the edges that lack it; to drop it costs one if it is used.</summary>
    private List<Held> ForJoin(int block, Bank bank)
    {
        List<Held> kept = [];
        foreach (var temp in arriving.Members)
        {
            if (function.BankOf(temp) == bank && (share[temp] > 0.999 || 1 - share[temp] < ChanceOfUse(temp, block)))
                kept.Add(new(temp, !isDirty[temp]));
        }
        return kept.Count <= bank.Order.Length ? kept : [.. Nearest(kept, block).Take(bank.Order.Length)];
    }

    /// <summary>What the loop reads comes first. What only passes through stays if it is never in the way.</summary>
    private IEnumerable<Held> ForLoop(int header, Bank bank)
    {
        var loop = function.Graph.Loops.Innermost(header)!;
        var blocks = loop.Nodes();
        var live = liveness.In[header].Where(temp => function.BankOf(temp) == bank)
            .ToLookup(temp => uses.IsReadIn(temp, loop));
        var spare = blocks.Min(block => pressure.Slack(block, bank)) + live[false].Count();
        var wallShare = blocks.Sum(block => walls[block] < 0 ? 0 : function.Blocks[block].Frequency)
            / (function.Blocks[header].Frequency + double.Epsilon);

        // If the loop must evict, what it does not change is stored once, before it.
        Held Enter(int temp) =>
            new(temp, !uses.IsWrittenIn(temp, loop) && (spare < 0 || !arriving.Contains(temp) || !isDirty[temp]));
        var leastChance = 0.9 * Math.Min(1, wallShare);
        var read = live[true].Where(temp => leastChance == 0 || ChanceOfUse(temp, header) >= leastChance);
        var passing = live[false].Where(temp => arriving.Contains(temp) && share[temp] > 0.999);
        return Nearest(read.Select(Enter), header)
            .Concat(Nearest(passing.Select(Enter), header).Take(spare))
            .Take(bank.Order.Length);
    }

    private IEnumerable<Held> Nearest(IEnumerable<Held> values, int block) =>
        values.OrderBy(value => uses.Distance(value.Temp, block, 0));

    /// <summary>The chance that, from the start of a block, a temporary is wanted before a wall is met.</summary>
    private double ChanceOfUse(int temp, int block, double weight = 1, int depth = 0)
    {
        if (!liveness.In[block].Has(temp))
            return 0;
        if (entries[block] is { } entry)
            return entry.Contains(new(temp, true)) || entry.Contains(new(temp, false)) ? weight : 0;
        var here = function.Blocks[block];
        if (uses.IsReadWithin(temp, block, walls[block] < 0 ? here.Code.Length : walls[block]))
            return weight;
        if (walls[block] >= 0)
            return 0;
        if (weight < horizon || depth == Depth)
            return weight / 3;
        double chance = 0;
        for (var edge = 0; edge < here.Next.Length; edge++)
            chance += ChanceOfUse(temp, here.Next[edge], weight * here.Chance(edge), depth + 1);
        return chance;
    }
}
