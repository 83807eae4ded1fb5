namespace Tiger.Driver;

/// <summary>The command's own exit statuses. An error in the source gives its <see cref="Category"/>.</summary>
internal static class ExitStatus
{
    public const int Done = 0;

    /// <summary>Wrong usage, a file that cannot be read or written, or input past a limit.</summary>
    public const int Refused = 1;

    public const int CompilerFault = 70;
}
