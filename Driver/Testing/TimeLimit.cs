namespace Tiger.Driver;

/// <summary>How long one command may take. Once it has hung, later runs are held to what earlier ones needed.</summary>
/// <remarks>Otherwise each of a hundred hangs, and each step in shrinking one, would cost the whole limit.</remarks>
internal sealed class TimeLimit(TimeSpan full)
{
    /// <summary>How many times longer than the slowest run so far another may take.</summary>
    private const int Margin = 4;

    /// <summary>Below this, a busy machine would make hangs of its own.</summary>
    private static readonly TimeSpan Least = TimeSpan.FromMilliseconds(250);

    private readonly Lock guard = new();
    private TimeSpan slowest;
    private bool hasHung;

    public TimeSpan For(bool isPatient)
    {
        lock (guard)
        {
            var shortened = Least + (Margin * slowest);
            return isPatient || !hasHung || shortened > full ? full : shortened;
        }
    }

    public void Note(CommandResult result, TimeSpan elapsed)
    {
        lock (guard)
        {
            hasHung |= result.Cutoff == Cutoff.Time;
            if (result.Cutoff == Cutoff.None && elapsed > slowest)
                slowest = elapsed;
        }
    }
}
