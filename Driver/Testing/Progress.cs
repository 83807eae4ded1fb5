namespace Tiger.Driver;

/// <summary>One line on standard error that is written over and over, if a person is watching there.</summary>
internal sealed class Progress(Terminal terminal)
{
    private const string ClearLine = "\r\e[K";

    private readonly Lock guard = new();
    private int tested;
    private int failed;

    public void Count(bool hasFailed, int total)
    {
        lock (guard)
        {
            tested++;
            failed += hasFailed ? 1 : 0;
            Show($"tested {tested} of {total}; {failed} failed");
        }
    }

    public void Show(string line)
    {
        if (terminal.ShowsProgress)
            terminal.PrintError(ClearLine + line);
    }

    public void Clear() => Show("");
}
