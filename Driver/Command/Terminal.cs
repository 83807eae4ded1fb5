using System.Text;
using Microsoft.Win32.SafeHandles;

namespace Tiger.Driver;

/// <summary>The three standard streams. They carry bytes, so that nothing rewrites what a program prints.</summary>
internal sealed record Terminal(Stream Input, Stream Output, Stream Errors)
{
    /// <summary>The environment variable that asks for the stack trace of a fault in the compiler.</summary>
    public const string TraceVariable = "TIGER_TRACE";

    /// <summary>Whether messages may be coloured.</summary>
    public bool HasColour { get; init; }

    /// <summary>Whether a person watches the output, and so wants each line as soon as it is written.</summary>
    public bool IsWatched { get; init; }

    /// <summary>Whether standard error is a terminal on which a line can be written over.</summary>
    public bool ShowsProgress { get; init; }

    public static Terminal OfProcess() => new(
        Open(0, FileAccess.Read, Console.OpenStandardInput),
        new DescriptorOutput(Open(1, FileAccess.Write, Console.OpenStandardOutput)),
        new DescriptorOutput(Open(2, FileAccess.Write, Console.OpenStandardError)))
    {
        HasColour = WantsColour(!Console.IsErrorRedirected, Environment.GetEnvironmentVariable),
        ShowsProgress = !Console.IsErrorRedirected && Environment.GetEnvironmentVariable("TERM") != "dumb",
        IsWatched = !Console.IsOutputRedirected,
    };

    public static bool WantsColour(bool isTerminal, Func<string, string?> environment) =>
        isTerminal && string.IsNullOrEmpty(environment("NO_COLOR")) && environment("TERM") != "dumb";

    public void Print(string text) => Output.Write(Encoding.UTF8.GetBytes(text));

    public void PrintError(string text) => Errors.Write(Encoding.UTF8.GetBytes(text));

    /// <summary>Tells the user, and gives the exit status.</summary>
    public int Report(Refusal refusal)
    {
        PrintError($"tiger: error: {refusal.Message.ReplaceLineEndings(" ")}\n");
        return ExitStatus.Refused;
    }

    /// <summary>Tells the user, and gives the exit status.</summary>
    public int Report(CompilerFault fault)
    {
        PrintError($"tiger: internal error: {fault}\n");
        PrintError("tiger: this is a fault in the compiler, and not in your program\n");
        if (fault.Cause is not null && Environment.GetEnvironmentVariable(TraceVariable) is not null)
            PrintError($"{fault.Cause}\n");
        return ExitStatus.CompilerFault;
    }

    // The console's streams hide a closed pipe, so `tiger --run | head` would never end. A FileStream reports one,
    // but keeps a position of its own in a file, which would garble `> log 2>&1`. So each serves where it is right.
    private static Stream Open(int descriptor, FileAccess access, Func<Stream> console)
    {
        if (OperatingSystem.IsWindows())
            return console();
        var stream = new FileStream(new SafeFileHandle(descriptor, ownsHandle: false), access, bufferSize: 0);
        return stream.CanSeek ? console() : stream;
    }
}
