namespace Tiger.Driver;

/// <summary>Turns a hang or an exception into a complaint, so that the input which caused it is reported.</summary>
internal static class Watchdog
{
    private const int StackBytes = 256 << 20;

    /// <summary>Thousands of times what any input needs, so that a busy machine raises no false alarm.</summary>
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(2);

    /// <param name="stage">Says what the work is doing at the moment.</param>
    /// <exception cref="TimeoutException">A hang cannot be stopped, so there is no going on to shrink it.</exception>
    public static string? Guard(Func<string?> work, Func<string> stage)
    {
        string? complaint = null;
        var thread = new Thread(() => complaint = Attempt(work, stage), StackBytes) { IsBackground = true };
        thread.Start();
        return thread.Join(Patience) ? complaint : throw new TimeoutException($"{stage()} hangs.");
    }

    private static string? Attempt(Func<string?> work, Func<string> stage)
    {
        try
        {
            return work();
        }
        catch (Exception exception)
        {
            return $"{stage()} throws {string.Join('\n', exception.ToString().Split('\n').Take(8))}";
        }
    }
}
