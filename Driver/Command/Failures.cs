namespace Tiger.Driver;

/// <summary>Turns whatever is thrown into a message and an exit status, so that no user sees a stack trace.</summary>
internal static class Failures
{
    public static int Guard(Terminal terminal, Func<int> work)
    {
        try
        {
            return work();
        }
        catch (Exception failure)
        {
            try
            {
                return Report(terminal, failure);
            }
            catch (Exception second) when (IsOfAStream(second))
            {
                // Standard error is closed or full, so there is nobody to tell.
                return ExitStatus.Refused;
            }
        }
    }

    private static int Report(Terminal terminal, Exception failure) => failure switch
    {
        FileException => terminal.Report(new Refusal(failure.Message)),
        OutOfMemoryException => terminal.Report(new Refusal("there is not enough memory")),
        IOException when IsClosedPipe(failure) => ExitStatus.Refused,
        _ when IsOfAStream(failure) => terminal.Report(
            new Refusal($"cannot use standard input or output: {FileException.ReasonFor(failure)}")),
        _ => terminal.Report(CompilerFault.Of(pass: null, failure)),
    };

    private static bool IsOfAStream(Exception failure) => failure is IOException or UnauthorizedAccessException;

    /// <summary>The reader has seen all that it wants, as <c>head</c> does. The number is that of EPIPE.</summary>
    private static bool IsClosedPipe(Exception failure) => failure.HResult == 32;
}
