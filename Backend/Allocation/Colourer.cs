namespace Tiger.Backend;

/// <summary>Colours an interference graph by Briggs's optimistic method, with Park and Moon's coalescing.</summary>
/// <remarks>
/// The ends of each move are merged into a group, the most frequent first, unless they interfere. The groups are
/// simplified and then coloured. One that finds no colour is taken apart again, and its members try alone.
/// </remarks>
internal sealed class Colourer
{
    private readonly MachineFunction function;
    private readonly InterferenceGraph graph;
    private readonly Func<int, bool> canSpill;
    private readonly Groups groups;
    private readonly int[] colours;

    /// <summary>The registers that each temporary can never have, and those that each group cannot have now.</summary>
    private readonly ulong[] forbidden, blocked;

    public Colourer(
        MachineFunction function, InterferenceGraph graph, Func<int, ulong> clobbersOf, Func<int, bool> canSpill)
    {
        (this.function, this.graph, this.canSpill) = (function, graph, canSpill);
        (groups, colours, forbidden) = (new(graph, function.RegisterCount), function.SameNames(), [.. graph.Forbidden]);
        colours.AsSpan(Reg.FirstTemp).Fill(Reg.None);
        foreach (var (temp, callee) in graph.Crossings)
            forbidden[temp] |= clobbersOf(callee);
        blocked = [.. forbidden];
    }

    /// <summary>The colour of each register, by its number.</summary>
    public int[] Run()
    {
        foreach (var move in graph.Moves.OrderByDescending(move => move.Weight))
            Coalesce(groups.Leader(move.Target), groups.Leader(move.Source));
        List<int> failed = [];
        foreach (var group in Simplify())
        {
            if (function.BankOf(group).FirstOf(~blocked[group]) is var colour and not Reg.None)
                ColourGroup(group, colour);
            else
                failed.AddRange(groups.Members(group));
        }
        if (failed.Count == 0)
            return colours;
        var stragglers = new Stragglers(function, graph, forbidden, colours);
        foreach (var temp in failed.OrderBy(canSpill).ThenByDescending(temp => graph.Cost[temp]))
            stragglers.Colour(temp);
        return colours;
    }

    private void Coalesce(int first, int second)
    {
        if (colours[first] != Reg.None)
            (first, second) = (second, first);
        if (first == second || colours[first] != Reg.None)
            return;
        var bank = function.BankOf(first);
        if (colours[second] != Reg.None)
        {
            if ((bank.Set & ~blocked[first]).Has(colours[second]))
                ColourGroup(first, colours[second]);
        }
        else if ((blocked[first] | blocked[second]) is var both && bank.Room(both) > 0
            && groups.TryMerge(first, second))
        {
            blocked[groups.Leader(first)] = both;
        }
    }

    /// <summary>Removes the groups that are sure of a colour, or else the cheapest to spill.</summary>
    private Stack<int> Simplify()
    {
        var waiting = Array.FindAll(graph.Temps, temp => groups.Leader(temp) == temp && colours[temp] == Reg.None);
        var (excess, isOut) = (new int[colours.Length], Array.ConvertAll(colours, colour => colour != Reg.None));
        Stack<int> removed = new(), easy = new();
        foreach (var group in waiting)
        {
            excess[group] = 1 - function.BankOf(group).Room(blocked[group]);
            foreach (var other in groups.Neighbours(group))
                excess[group] += isOut[other] ? 0 : 1;
            if (excess[group] <= 0)
                easy.Push(group);
        }
        Queue<int>? cheapest = null;
        while (removed.Count < waiting.Length)
        {
            if (!easy.TryPop(out var group))
            {
                cheapest ??= new(waiting.Where(each => !isOut[each]).OrderBy(each => SpillCost(each) / excess[each]));
                group = cheapest.Dequeue();
            }
            if (isOut[group])
                continue;
            isOut[group] = true;
            removed.Push(group);
            foreach (var other in groups.Neighbours(group))
            {
                if (!isOut[other] && --excess[other] == 0)
                    easy.Push(other);
            }
        }
        return removed;
    }

    private double SpillCost(int group) =>
        groups.Members(group).Sum(temp => canSpill(temp) ? graph.Cost[temp] : 1e30);

    private void ColourGroup(int group, int colour)
    {
        for (var temp = group; temp != Groups.End; temp = groups.After(temp))
        {
            colours[temp] = colour;
            foreach (var other in graph.Neighbours(temp))
                blocked[groups.Leader(other)] |= Reg.Bit(colour);
        }
    }
}
