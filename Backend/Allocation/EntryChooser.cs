namespace Tiger.Backend;

/// <summary>Chooses, for the <see cref="Spiller"/>, the values that are in registers on entry to each block.</summary>
/// <remarks>
/// The paths into a block may each have other values in registers, but the block must start from one set. The spiller
/// adds stores and reloads on the edges until every path agrees with it, so any set of live values that fits the
/// registers is correct. All that is at stake here is speed: the reloads should fall on edges that seldom run.
/// <list type="bullet">
/// <item>At a join, a value stays if it is more likely to be used than to need a reload on the way in.</item>
/// <item>At a loop's header, what the loop reads is loaded beforehand, so that the back edge needs no code.</item>
/// </list>
/// Blocks must be chosen for in an order that puts each after its predecessors, back edges aside. The integer
/// and the real registers, the two banks, are chosen for apart. A value in a register is clean if its stack slot has it
/// too, and otherwise dirty.
/// </remarks>
/// <param name="clobbersOf">The registers that a call of the given function overwrites.</param>
/// <param name="exits">What is in registers at each block's end; null until the spiller has been through it.</param>
internal sealed class EntryChooser(
    MachineFunction function,
    Liveness liveness,
    Pressure pressure,
    NextUses uses,
    Func<int, ulong> clobbersOf,
    ResidentValue[]?[] exits)
{
    private const int NoCall = -1;

    /// <summary>A share this large means every path. It is short of 1 because sums of shares are rounded.</summary>
    private const double EveryPath = 0.999;

    /// <summary>The search for a use follows no path through more blocks than this.</summary>
    private const int LongestPath = 12;

    /// <summary>Nor does it follow one that is less likely than this. A large function gets a shorter search.</summary>
    private const double LeastLikelyPath = 0.03, LeastLikelyPathIfLarge = 0.3;
    private const int LargeFunctionBlocks = 2000;

    /// <summary>Where the search stops short, one path in so many is guessed to go on to a use.</summary>
    private const double PathsForEachUse = 3;

    /// <summary>
    /// A loop that loses all registers in every iteration reloads its entry set in every iteration too, so a value
    /// belongs in that set only if it is at least this likely to be used in time.
    /// </summary>
    private const double AlmostSure = 0.9;

    private readonly double leastLikelyPath =
        function.Blocks.Length < LargeFunctionBlocks ? LeastLikelyPath : LeastLikelyPathIfLarge;

    private readonly ResidentValue[]?[] entries = new ResidentValue[]?[function.Blocks.Length];

    /// <summary>For each block, the place of its first call that clobbers every integer register, if any.</summary>
    private readonly int[] firstFullClobber = [.. function.Blocks.Select(block => FirstFullClobber(block, clobbersOf))];

    /// <summary>The live values that some path brings to the present block in a register.</summary>
    private readonly SparseSet arriving = new(function.RegisterCount);

    /// <summary>For each arriving value, the share of the runs of the block in which it does so, from 0 to 1.</summary>
    private readonly double[] shareInRegister = new double[function.RegisterCount];

    /// <summary>For each arriving value, whether some path brings it with no up-to-date copy in memory.</summary>
    private readonly bool[] arrivesDirty = new bool[function.RegisterCount];

    /// <summary>What <see cref="Choose"/> gave for the block.</summary>
    public ResidentValue[] Chosen(int block) => entries[block]!;

    public ResidentValue[] Choose(int block)
    {
        FindArrivals(block);
        List<ResidentValue> chosen = new(arriving.Count);
        foreach (var bank in Bank.Both)
            chosen.AddRange(function.Graph.Loops.IsHeader(block) ? ForLoop(block, bank) : ForJoin(block, bank));
        entries[block] = [.. chosen];
        return Chosen(block);
    }

    private static int FirstFullClobber(MachineBlock block, Func<int, ulong> clobbersOf)
    {
        for (var i = 0; i < block.Code.Length; i++)
        {
            if (block.Code[i].Op == Op.Jal && Bank.Integers.Room(clobbersOf(block.Code[i].Callee)) == 0)
                return i;
        }
        return NoCall;
    }

    /// <summary>Sums up what the predecessors that are already done leave in registers.</summary>
    private void FindArrivals(int block)
    {
        arriving.Clear();
        var predecessors = Array.FindAll(function.Graph.Predecessors[block], from => exits[from] is not null);
        var totalWeight = predecessors.Sum(WeightOf);
        foreach (var from in predecessors)
        {
            var share = WeightOf(from) / totalWeight;
            var allStayLive = ReferenceEquals(liveness.Out[from], liveness.In[block]);
            foreach (var value in exits[from]!)
            {
                if (allStayLive || liveness.In[block].Has(value.Temp))
                    NoteArrival(value, share);
            }
        }
    }

    private void NoteArrival(ResidentValue value, double share)
    {
        var isFirst = arriving.Add(value.Temp);
        if (isFirst)
        {
            shareInRegister[value.Temp] = 0;
            arrivesDirty[value.Temp] = false;
        }
        shareInRegister[value.Temp] += share;
        arrivesDirty[value.Temp] |= !value.IsClean;
    }

    /// <summary>To keep a value costs a reload on the paths that lack it; to drop it costs one if it is used.</summary>
    private List<ResidentValue> ForJoin(int block, Bank bank)
    {
        List<ResidentValue> kept = [];
        foreach (var temp in arriving.Members)
        {
            if (function.BankOf(temp) != bank)
                continue;
            var chanceOfReload = 1 - shareInRegister[temp];
            if (AlwaysArrives(temp) || chanceOfReload < ChanceOfUse(temp, block))
                kept.Add(new(temp, IsClean: !arrivesDirty[temp]));
        }
        var registers = bank.Room(function.Convention.Reserved);
        return kept.Count <= registers ? kept : [.. SoonestUsedFirst(kept, block).Take(registers)];
    }

    /// <summary>What the loop reads comes first. What only lives through it may have the registers left over.</summary>
    private IEnumerable<ResidentValue> ForLoop(int header, Bank bank)
    {
        var loop = function.Graph.Loops.Innermost(header)!;
        var blocks = loop.Nodes();
        var live = Array.FindAll(liveness.In[header], temp => function.BankOf(temp) == bank);
        var read = Array.FindAll(live, temp => uses.IsReadIn(temp, loop));
        var liveThrough = Array.FindAll(live, temp => !uses.IsReadIn(temp, loop));

        // The registers that stay free at the loop's tightest point, with all that it does not read left in memory.
        var spare = blocks.Min(block => pressure.Slack(block, bank)) + liveThrough.Length;
        var mustEvict = spare < 0;

        var leastChance = AlmostSure * Math.Min(1, FullClobbersPerIteration(blocks, header));
        var worthLoading = read.Where(temp =>
            leastChance == 0 || uses.IsWrittenIn(temp, loop) || ChanceOfUse(temp, header) >= leastChance);
        var worthKeeping = liveThrough.Where(AlwaysArrives);
        var kept = Rank(worthKeeping).Take(Math.Max(spare, 0));
        return Rank(worthLoading).Concat(kept).Take(bank.Room(function.Convention.Reserved));

        IEnumerable<ResidentValue> Rank(IEnumerable<int> temps) =>
            SoonestUsedFirst(temps.Select(temp => new ResidentValue(temp, EntersClean(temp, loop, mustEvict))), header);
    }

    /// <summary>Whether a value is to have an up-to-date copy in memory each time that the header is reached.</summary>
    private bool EntersClean(int temp, Loop loop, bool mustEvict)
    {
        // That would cost a store in every iteration.
        if (uses.IsWrittenIn(temp, loop))
            return false;

        // If the loop must evict, one store before it saves a store at each eviction inside it.
        var isInMemoryAlready = !arriving.Contains(temp) || !arrivesDirty[temp];
        return isInMemoryAlready || mustEvict;
    }

    private double FullClobbersPerIteration(List<int> blocks, int header) =>
        blocks.Sum(block => firstFullClobber[block] == NoCall ? 0 : function.Blocks[block].Frequency)
        / WeightOf(header);

    /// <summary>The chance that a register with the value, at a block's start, is used before it is lost.</summary>
    /// <param name="pathChance">The chance of the path so far, which scales the answer.</param>
    /// <param name="pathLength">The blocks on the path so far.</param>
    private double ChanceOfUse(int temp, int block, double pathChance = 1, int pathLength = 0)
    {
        if (!liveness.In[block].Has(temp))
            return 0;

        // Only a back edge leads to a block that is chosen for already. To be in its entry set is as good as a use.
        if (entries[block] is { } entry)
            return Includes(entry, temp) ? pathChance : 0;

        var here = function.Blocks[block];
        var isLostHere = firstFullClobber[block] != NoCall;
        if (uses.IsReadWithin(temp, block, isLostHere ? firstFullClobber[block] : here.Code.Length))
            return pathChance;
        if (isLostHere)
            return 0;
        if (pathChance < leastLikelyPath || pathLength == LongestPath)
            return pathChance / PathsForEachUse;
        double chance = 0;
        for (var edge = 0; edge < here.Next.Length; edge++)
            chance += ChanceOfUse(temp, here.Next[edge], pathChance * here.Chance(edge), pathLength + 1);
        return chance;
    }

    private static bool Includes(ResidentValue[] values, int temp)
    {
        foreach (var value in values)
        {
            if (value.Temp == temp)
                return true;
        }
        return false;
    }

    private bool AlwaysArrives(int temp) => arriving.Contains(temp) && shareInRegister[temp] > EveryPath;

    private IEnumerable<ResidentValue> SoonestUsedFirst(IEnumerable<ResidentValue> values, int block) =>
        values.OrderBy(value => uses.Distance(value.Temp, block, 0));

    /// <summary>A block's frequency, but never zero, so that it is safe to divide by.</summary>
    private double WeightOf(int block) => function.Blocks[block].Frequency + double.Epsilon;
}
