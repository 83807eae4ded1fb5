namespace Tiger.Backend;

/// <summary>Finds colours, one at a time, for the temporaries whose group found none.</summary>
/// <remarks>A move costs less than a spill, so it will break up groups, and recolour neighbours to make room.</remarks>
/// <param name="forbidden">The machine registers that each temporary can never have.</param>
internal sealed class Stragglers(MachineFunction function, InterferenceGraph graph, ulong[] forbidden, int[] colours)
{
    private readonly ILookup<int, int> partners = graph.MovePartners();

    /// <summary>It leaves the temporary without a colour if there is no room to be made.</summary>
    public void Colour(int temp)
    {
        if (Recolour(temp))
            return;
        var holders = graph.Neighbours(temp).ToArray().ToLookup(other => colours[other]);
        var wanted = (function.BankOf(temp).Set & ~forbidden[temp]).Members()
            .Where(colour => holders[colour].All(holder => Free(holder) != Reg.Bit(colour)))
            .OrderBy(colour => holders[colour].Sum(holder => partners[holder].Any() ? graph.Cost[holder] : 0));
        colours[temp] = wanted.FirstOrDefault(Reg.None);

        // The holders have one colour, so they do not interfere, and none can take another's last choice.
        foreach (var holder in colours[temp] == Reg.None ? [] : holders[colours[temp]])
            Recolour(holder);
    }

    /// <summary>Takes a free colour, for choice the one at the other end of a move.</summary>
    private bool Recolour(int temp)
    {
        var free = Free(temp);
        colours[temp] = partners[temp].Select(partner => colours[partner])
            .FirstOrDefault(colour => free.Has(colour), function.BankOf(temp).FirstOf(free));
        return free != 0;
    }

    private ulong Free(int temp)
    {
        var free = function.BankOf(temp).Set & ~forbidden[temp];
        foreach (var other in graph.Neighbours(temp))
            free &= ~Reg.Bit(colours[other]);
        return free;
    }
}
