namespace Tiger.Driver;

/// <summary>The command's own exit statuses. An error in the program gives the number of its <see cref="Category"/>.</summary>
internal static class ExitStatus
{
    public const int Done = 0;

    /// <summary>Wrong usage, or a file that cannot be read or written.</summary>
    public const int Refused = 1;

    public const int CompilerFault = 70;
}

/// <summary>Why the command cannot do as it was asked, in one line.</summary>
internal sealed record Refusal(string Message);
