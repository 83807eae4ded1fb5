namespace Tiger.Driver;

/// <summary>The command's own exit statuses. An error in the source gives its <see cref="Category"/>.</summary>
internal static class ExitStatus
{
    public const int Done = 0;

    /// <summary>Wrong usage, a file that cannot be read or written, or input past a limit.</summary>
    public const int Refused = 1;

    /// <summary>Under <c>--test</c>, the other compiler has failed on some program.</summary>
    public const int TestsFailed = 1;

    public const int CompilerFault = 70;

    /// <summary>The program used up <c>--max-steps</c>. It is the status that <c>timeout</c> gives.</summary>
    public const int OutOfSteps = 124;
}
