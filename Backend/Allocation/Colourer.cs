namespace Tiger.Backend;

/// <summary>Colours an interference graph by Briggs's optimistic method, with Park and Moon's coalescing.</summary>
/// <remarks>
/// The ends of each move are merged into a group, the most frequent first, unless they interfere. The groups are
/// simplified and then coloured. One that finds no colour is taken apart again, and its members try alone.
/// </remarks>
internal sealed class Colourer
{
    /// <summary>The colour of a temporary that has none.</summary>
    public const int None = -1;

    private readonly MachineFunction function;
    private readonly InterferenceGraph graph;
    private readonly Func<int, bool> canSpill;
    private readonly Groups groups;
    private readonly int[] colours;

    /// <summary>The registers that each temporary cannot have, and those that each group cannot.</summary>
    private readonly ulong[] blocked, blockedForGroup;

    public Colourer(MachineFunction function, InterferenceGraph graph, Func<int, ulong> clobbersOf, Func<int, bool> canSpill)
    {
        (this.function, this.graph, this.canSpill) = (function, graph, canSpill);
        (groups, colours, blocked) = (new(graph, function.RegisterCount), function.SameNames(), [.. graph.Forbidden]);
        colours.AsSpan(Reg.FirstTemp).Fill(None);
        foreach (var (temp, callee) in graph.Crossings)
            blocked[temp] |= clobbersOf(callee);
        blockedForGroup = [.. blocked];
    }

    /// <summary>The colour of each register, by its number.</summary>
    public int[] Run()
    {
        foreach (var move in graph.Moves.OrderByDescending(move => move.Weight))
            Coalesce(groups.Leader(move.Target), groups.Leader(move.Source));
        List<int> failed = [];
        foreach (var group in Simplify())
        {
            if (FirstFree(group, blockedForGroup[group]) is var colour and not None)
                ColourGroup(group, colour);
            else
                failed.AddRange(groups.Members(group));
        }
        if (failed.Count > 0)
            ColourAlone(failed);
        return colours;
    }

    private void Coalesce(int first, int second)
    {
        if (colours[first] != None)
            (first, second) = (second, first);
        if (first == second || colours[first] != None)
            return;
        var bank = function.BankOf(first);
        if (colours[second] != None)
        {
            if ((bank.Set & ~blockedForGroup[first]).Has(colours[second]))
                ColourGroup(first, colours[second]);
        }
        else if ((blockedForGroup[first] | blockedForGroup[second]) is var both && bank.Room(both) > 0
            && groups.TryMerge(first, second))
        {
            blockedForGroup[groups.Leader(first)] = both;
        }
    }

    /// <summary>Removes groups that are sure of a colour, or else the cheapest to spill. Last out is first coloured.</summary>
    private Stack<int> Simplify()
    {
        var waiting = Array.FindAll(graph.Temps, temp => groups.Leader(temp) == temp && colours[temp] == None);
        var (excess, isOut) = (new int[colours.Length], Array.ConvertAll(colours, colour => colour != None));
        Stack<int> removed = new(), easy = new();
        foreach (var group in waiting)
        {
            excess[group] = 1 - function.BankOf(group).Room(blockedForGroup[group]);
            foreach (var other in groups.Neighbours(group))
                excess[group] += isOut[other] ? 0 : 1;
            if (excess[group] <= 0)
                easy.Push(group);
        }
        Queue<int>? cheapest = null;
        while (removed.Count < waiting.Length)
        {
            if (!easy.TryPop(out var group))
                group = (cheapest ??= new(waiting.Where(each => !isOut[each]).OrderBy(each => SpillCost(each) / excess[each]))).Dequeue();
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

    /// <summary>Each prefers the colour at the other end of one of its moves.</summary>
    private void ColourAlone(List<int> temps)
    {
        var partners = graph.MovePartners();
        foreach (var temp in temps.OrderBy(canSpill).ThenByDescending(temp => graph.Cost[temp]))
        {
            var free = function.BankOf(temp).Set & ~blocked[temp];
            var colour = partners[temp].Select(partner => colours[partner])
                .FirstOrDefault(wanted => wanted != None && free.Has(wanted), FirstFree(temp, blocked[temp]));
            if (colour != None)
                Colour(temp, colour);
        }
    }

    private int FirstFree(int temp, ulong taken)
    {
        foreach (var register in function.BankOf(temp).Order)
        {
            if (!taken.Has(register))
                return register;
        }
        return None;
    }

    private void ColourGroup(int group, int colour)
    {
        for (var temp = group; temp != Groups.End; temp = groups.After(temp))
            Colour(temp, colour);
    }

    private void Colour(int temp, int colour)
    {
        colours[temp] = colour;
        foreach (var other in graph.Neighbours(temp))
        {
            blocked[other] |= Reg.Bit(colour);
            blockedForGroup[groups.Leader(other)] |= Reg.Bit(colour);
        }
    }
}
