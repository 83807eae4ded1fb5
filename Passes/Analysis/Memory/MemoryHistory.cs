namespace Tiger.Passes;

/// <summary>What memory is known to hold at the point that a walk has reached.</summary>
/// <remarks>
/// Each region has a history along the dominator tree: loads, stores, and points where all is forgotten.
/// </remarks>
internal sealed class MemoryHistory(ValueWalk walk)
{
    private const int LongestLookBack = 32;

    private readonly Dictionary<Address, (Value Content, int Block)> immutable = [];
    private readonly Dictionary<Region, Event?> histories = [];
    private Event? totalLosses;
    private int clock;

    /// <summary>The value at an address, if it is known.</summary>
    public Value? Recall(Address address)
    {
        if (address.Region.IsImmutable)
            return immutable.TryGetValue(address, out var known) && walk.IsWithin(known.Block) ? known.Content : null;
        var since = (totalLosses = InScope(totalLosses))?.Time ?? 0;
        var past = Latest(address.Region);
        for (var seen = 0; past is { Content: not null } && past.Time > since && seen < LongestLookBack; seen++)
        {
            if (past.Address == address)
                return past.Content;
            if (past.IsStore && !past.Address.IsApartFrom(address))
                return null;
            past = past.Earlier;
        }
        return null;
    }

    public void Note(Address address, Value content, bool isStore)
    {
        if (address.Region.IsImmutable)
            immutable[address] = (content, walk.Block);
        else
            histories[address.Region] = new(walk.Block, ++clock, Latest(address.Region), address, content, isStore);
    }

    /// <summary>Forgets a region or, for null, everything that can change.</summary>
    public void Forget(Region? region)
    {
        if (region is null)
            totalLosses = new(walk.Block, ++clock, InScope(totalLosses));
        else if (Latest(region) is { Content: not null } latest)
            histories[region] = new(walk.Block, ++clock, latest);
    }

    private Event? Latest(Region region) =>
        histories.TryGetValue(region, out var latest) ? histories[region] = InScope(latest) : null;

    private Event? InScope(Event? latest)
    {
        while (latest is not null && !walk.IsWithin(latest.Block))
            latest = latest.Earlier;
        return latest;
    }

    private sealed record Event(
        int Block, int Time, Event? Earlier, Address Address = default, Value? Content = null, bool IsStore = false);
}
