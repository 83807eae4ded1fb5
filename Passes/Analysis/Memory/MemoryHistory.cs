namespace Tiger.Passes;

/// <summary>What memory is known to hold at the point that a walk has reached.</summary>
/// <remarks>
/// Each region has a history along the dominator tree: loads, stores, and points where all is forgotten.
/// </remarks>
internal sealed class MemoryHistory(ValueWalk walk)
{
    /// <summary>How many accesses to a region are searched, which keeps a long block linear.</summary>
    private const int LongestLookBack = 32;

    /// <summary>What is known of the regions that no store can change.</summary>
    private readonly Dictionary<Address, (Value Content, int Block)> immutable = [];

    /// <summary>The latest event of each region.</summary>
    private readonly Dictionary<Region, Event?> histories = [];

    /// <summary>The history of the points at which every region was forgotten.</summary>
    private Event? totalLosses;

    /// <summary>Counts events, so that those of different histories can be put in order.</summary>
    private int clock;

    /// <summary>The value at an address, if it is known.</summary>
    public Value? Recall(Address address)
    {
        if (address.Region.IsImmutable)
            return immutable.TryGetValue(address, out var known) && walk.IsWithin(known.Block) ? known.Content : null;
        totalLosses = InScope(totalLosses);
        var since = totalLosses?.Time ?? 0;
        var past = Latest(address.Region);
        for (var seen = 0; seen < LongestLookBack; seen++)
        {
            if (past?.Content is null || past.Time <= since)
                return null;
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
            histories[address.Region] = NewEvent(Latest(address.Region), address, content, isStore);
    }

    /// <summary>Forgets a region or, for null, everything that can change.</summary>
    public void Forget(Region? region)
    {
        if (region is null)
            totalLosses = NewEvent(InScope(totalLosses));
        else if (Latest(region) is { Content: not null } latest)
            histories[region] = NewEvent(latest);
    }

    private Event NewEvent(Event? earlier, Address address = default, Value? content = null, bool isStore = false)
    {
        clock++;
        return new(walk.Block, clock, earlier, address, content, isStore);
    }

    private Event? Latest(Region region)
    {
        if (!histories.TryGetValue(region, out var latest))
            return null;
        latest = InScope(latest);
        histories[region] = latest;
        return latest;
    }

    /// <summary>Skips the events of blocks that the walk has left, and to which it will never return.</summary>
    private Event? InScope(Event? latest)
    {
        while (latest is not null && !walk.IsWithin(latest.Block))
            latest = latest.Earlier;
        return latest;
    }

    /// <summary>A load or a store or, with no content, a point before which nothing is known.</summary>
    private sealed record Event(int Block, int Time, Event? Earlier, Address Address, Value? Content, bool IsStore);
}
