namespace Tiger.Backend;

/// <summary>Finds colours, one at a time, for the temporaries whose coalesced group found none.</summary>
/// <remarks>A move costs less than a spill, so it will undo coalescing, and recolour neighbours to make room.</remarks>
/// <param name="forbidden">The machine registers that each temporary can never have.</param>
/// <param name="colours">The colour of each register so far, which it changes.</param>
internal sealed class Recolourer(MachineFunction function, InterferenceGraph graph, ulong[] forbidden, int[] colours)
{
    private readonly ILookup<int, int> partners = graph.MovePartners();

    /// <summary>It leaves the temporary without a colour if there is no room to be made.</summary>
    public void Colour(int temp)
    {
        TakeFreeColour(temp);
        if (colours[temp] == Reg.None)
            TakeColourFromNeighbours(temp);
    }

    /// <summary>Biased colouring: the colour at the other end of a move is preferred, as it saves that move.</summary>
    private void TakeFreeColour(int temp)
    {
        var free = FreeColours(temp);
        var ofPartners = partners[temp].Select(partner => colours[partner]);
        colours[temp] = ofPartners.FirstOrDefault(colour => free.Has(colour), function.BankOf(temp).FirstOf(free));
    }

    /// <summary>Takes the cheapest colour that all the neighbours who have it can trade for another.</summary>
    private void TakeColourFromNeighbours(int temp)
    {
        var neighboursWith = graph.Neighbours(temp).ToArray().ToLookup(neighbour => colours[neighbour]);
        var colour = AllowedColours(temp).Members()
            .Where(each => neighboursWith[each].All(HasAnotherChoice))
            .OrderBy(each => neighboursWith[each].Sum(CostOfRecolouring))
            .FirstOrDefault(Reg.None);
        if (colour == Reg.None)
            return;
        colours[temp] = colour;

        // They have one colour, so they do not interfere, and none can take another's last choice.
        foreach (var neighbour in neighboursWith[colour])
            TakeFreeColour(neighbour);
    }

    private bool HasAnotherChoice(int temp) => FreeColours(temp) != Reg.Bit(colours[temp]);

    /// <summary>Nothing, unless it may bring back a move that coalescing had saved.</summary>
    private double CostOfRecolouring(int temp) => partners[temp].Any() ? graph.SpillCost[temp] : 0;

    private ulong AllowedColours(int temp) => function.BankOf(temp).Set & ~forbidden[temp];

    /// <summary>The allowed colours that no neighbour has. They include its own, if it has one.</summary>
    private ulong FreeColours(int temp)
    {
        var free = AllowedColours(temp);
        foreach (var neighbour in graph.Neighbours(temp))
            free &= ~Reg.Bit(colours[neighbour]);
        return free;
    }
}
