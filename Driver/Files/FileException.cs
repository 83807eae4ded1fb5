namespace Tiger.Driver;

/// <summary>A file cannot be read or written. The message is one line, fit for the user.</summary>
internal sealed class FileException(string verb, string path, string reason)
    : Exception($"cannot {verb} '{path}': {reason}")
{
    /// <summary>Does something to a file, and words whatever goes wrong.</summary>
    public static T Guard<T>(string verb, string path, Func<T> action)
    {
        try
        {
            return action();
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new FileException(verb, path, ReasonFor(failure, path));
        }
    }

    public static void Guard(string verb, string path, Action action) => Guard(verb, path, () =>
    {
        action();
        return true;
    });

    public static string ReasonFor(Exception failure, string path = "") => failure switch
    {
        UnauthorizedAccessException => Directory.Exists(Paths.Real(path)) ? "it is a folder" : "permission denied",
        FileNotFoundException => "no such file",
        DirectoryNotFoundException => "no such folder",
        PathTooLongException => "the name is too long",
        ArgumentException => "that is not the name of a file",

        // The system's own words are followed by " : 'PATH'", where the path may be that of a temporary file.
        _ => failure.Message.Split(" : '")[0].TrimEnd('.'),
    };
}
