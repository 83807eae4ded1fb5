namespace Tiger.Backend;

/// <summary>Graph colouring: gives each temporary a register, its colour, that none of its neighbours has.</summary>
/// <remarks>
/// This is Briggs's optimistic colouring with Park and Moon's optimistic coalescing, in four phases.
/// <list type="number">
/// <item>Coalesce: the two ends of a move become one node, a group, unless they interfere. They will have one colour,
/// and the move can go. The moves that run most often are taken first.</item>
/// <item>Simplify: the groups are removed from the graph one by one, and pushed on a stack.</item>
/// <item>Select: they are popped, and each takes the first colour that no neighbour has yet.</item>
/// <item>Undo: a group that found no colour is taken apart, and its members try alone. So coalescing need not be
/// conservative, as it is in Appel's book.</item>
/// </list>
/// The order of the first two phases only decides how good the result is. It is correct because a colour is only ever
/// taken from outside <see cref="blocked"/>, which each colouring updates for all the neighbours.
/// Sets of registers are words, with a bit for each, and the arrays are indexed by register number. A group goes by
/// the number of one member, its leader, and takes its colour from its bank: the integer or the real registers.
/// </remarks>
internal sealed class Colourer
{
    /// <summary>Far above any real cost, yet finite, so that sums and quotients of it can still be compared.</summary>
    private const double CostOfUnspillable = 1e30;

    private readonly MachineFunction function;
    private readonly InterferenceGraph graph;
    private readonly Func<int, bool> canSpill;
    private readonly CoalescedGraph groups;

    /// <summary>A machine register is precoloured with itself. A temporary starts as <see cref="Reg.None"/>.</summary>
    private readonly int[] colours;

    /// <summary>For each temporary, the machine registers that are in use or clobbered while it is live.</summary>
    private readonly ulong[] forbidden;

    /// <summary>For each group's leader, what is forbidden to any member, and its neighbours' colours so far.</summary>
    private readonly ulong[] blocked;

    /// <param name="clobbersOf">The registers that a call of the given function overwrites.</param>
    /// <param name="canSpill">Whether it would help to keep a temporary in memory, should it find no colour.</param>
    public Colourer(
        MachineFunction function, InterferenceGraph graph, Func<int, ulong> clobbersOf, Func<int, bool> canSpill)
    {
        this.function = function;
        this.graph = graph;
        this.canSpill = canSpill;
        groups = new(graph, function.RegisterCount);
        colours = function.SameNames();
        colours.AsSpan(Reg.FirstTemp).Fill(Reg.None);
        forbidden = Array.ConvertAll(graph.Forbidden, set => set | function.Convention.Reserved);
        foreach (var (temp, callee) in graph.LiveAcrossCalls)
            forbidden[temp] |= clobbersOf(callee);
        blocked = [.. forbidden];
    }

    /// <summary>The colour of each register. Where that is <see cref="Reg.None"/>, the caller must spill.</summary>
    public int[] Run()
    {
        foreach (var move in graph.Moves.OrderByDescending(move => move.Weight))
            Coalesce(groups.Leader(move.Target), groups.Leader(move.Source));
        var uncoloured = Select(Simplify());
        if (uncoloured.Count > 0)
            ColourSingly(uncoloured);
        return colours;
    }

    private void Coalesce(int first, int second)
    {
        if (first == second || (IsColoured(first) && IsColoured(second)))
            return;
        if (IsColoured(first))
            Precolour(second, colours[first]);
        else if (IsColoured(second))
            Precolour(first, colours[second]);
        else
            Combine(first, second);
    }

    /// <summary>To coalesce with a machine register, or with a group that has done so, is to take its colour.</summary>
    private void Precolour(int group, int colour)
    {
        var allowed = function.BankOf(group).Set & ~blocked[group];
        if (allowed.Has(colour))
            ColourGroup(group, colour);
    }

    private void Combine(int first, int second)
    {
        var blockedForBoth = blocked[first] | blocked[second];
        var hasColourLeft = function.BankOf(first).Room(blockedForBoth) > 0;
        if (!hasColourLeft || groups.Interfere(first, second))
            return;
        var leader = groups.Combine(first, second);
        blocked[leader] = blockedForBoth;
    }

    /// <summary>Removes every uncoloured group from the graph, and gives them with the last removed on top.</summary>
    /// <remarks>
    /// A group with fewer neighbours left than it has colours to choose from is of low degree: it is sure to find a
    /// colour once those neighbours have theirs. When no such group is left, the cheapest to spill is removed
    /// instead, in the hope that some of its neighbours will share a colour.
    /// </remarks>
    private Stack<int> Simplify()
    {
        var uncoloured = Array.FindAll(graph.Temps, temp => groups.Leader(temp) == temp && !IsColoured(temp));
        var isRemoved = Array.ConvertAll(colours, colour => colour != Reg.None);

        // For each group, how many more neighbours must go before it is of low degree.
        var excess = new int[colours.Length];
        Stack<int> lowDegree = new();
        foreach (var group in uncoloured)
        {
            excess[group] = ExcessOf(group);
            if (excess[group] <= 0)
                lowDegree.Push(group);
        }

        // Ranked just once, when they are first needed. To rank them anew each time would be quadratic.
        Queue<int>? spillCandidates = null;
        Stack<int> removed = new();
        while (removed.Count < uncoloured.Length)
        {
            if (lowDegree.Count == 0)
                spillCandidates ??= CheapestFirst(uncoloured.Where(each => !isRemoved[each]), excess);
            var group = lowDegree.Count > 0 ? lowDegree.Pop() : spillCandidates!.Dequeue();
            if (isRemoved[group])
                continue;
            isRemoved[group] = true;
            removed.Push(group);
            foreach (var neighbour in groups.Neighbours(group))
            {
                if (isRemoved[neighbour])
                    continue;
                excess[neighbour]--;
                if (excess[neighbour] == 0)
                    lowDegree.Push(neighbour);
            }
        }
        return removed;
    }

    /// <summary>A neighbour that is coloured already does not count: its colour is among the blocked ones.</summary>
    private int ExcessOf(int group)
    {
        var degree = 0;
        foreach (var neighbour in groups.Neighbours(group))
        {
            if (!IsColoured(neighbour))
                degree++;
        }
        var highestLowDegree = function.BankOf(group).Room(blocked[group]) - 1;
        return degree - highestLowDegree;
    }

    /// <summary>After Chaitin: the best to spill is little used, and in the way of many.</summary>
    private Queue<int> CheapestFirst(IEnumerable<int> candidates, int[] excess) =>
        new(candidates.OrderBy(group => SpillCost(group) / excess[group]));

    private double SpillCost(int group) =>
        groups.Members(group).Sum(temp => canSpill(temp) ? graph.SpillCost[temp] : CostOfUnspillable);

    /// <summary>Colours the groups from the top of the stack down, and gives the members of those that fail.</summary>
    private List<int> Select(Stack<int> removed)
    {
        List<int> uncoloured = [];
        foreach (var group in removed)
        {
            var colour = CheapestColour(function.BankOf(group), ~blocked[group]);
            if (colour == Reg.None)
                uncoloured.AddRange(groups.Members(group));
            else
                ColourGroup(group, colour);
        }
        return uncoloured;
    }

    /// <summary>A callee-saved register costs a save and a restore, so it is the last resort.</summary>
    private int CheapestColour(Bank bank, ulong free)
    {
        var callerSaved = bank.FirstOf(free & function.Convention.CallerSaved);
        return callerSaved == Reg.None ? bank.FirstOf(free) : callerSaved;
    }

    /// <summary>Those that cannot be spilled choose first, and then those that would cost most.</summary>
    private void ColourSingly(List<int> temps)
    {
        var recolourer = new Recolourer(function, graph, forbidden, colours);
        foreach (var temp in temps.OrderBy(canSpill).ThenByDescending(temp => graph.SpillCost[temp]))
            recolourer.Colour(temp);
    }

    private void ColourGroup(int group, int colour)
    {
        for (var member = group; member != CoalescedGraph.End; member = groups.NextMember(member))
        {
            colours[member] = colour;
            foreach (var neighbour in graph.Neighbours(member))
                blocked[groups.Leader(neighbour)] |= Reg.Bit(colour);
        }
    }

    private bool IsColoured(int register) => colours[register] != Reg.None;
}
