using System.ComponentModel;
using System.Diagnostics;
using System.Runtime.InteropServices;
using System.Text;

namespace Tiger.Driver;

/// <summary>Why a run was ended for it.</summary>
internal enum Cutoff
{
    None,
    Time,
    Output,
}

/// <summary>What a command printed, and how it ended. Each character of the output is one byte.</summary>
internal sealed record CommandResult(int Status, string Output, string Errors, Cutoff Cutoff = Cutoff.None);

/// <summary>Runs other people's commands, within limits, and leaves none of their processes behind.</summary>
/// <remarks>The streams are files, so that no full pipe, and no child that holds one open, can block us.</remarks>
internal sealed class Shell(CancellationToken interruption)
{
    private const int KillSignal = 9;

    /// <summary>How often a running command is held to its limits.</summary>
    private static readonly TimeSpan Tick = TimeSpan.FromMilliseconds(10);

    /// <summary>It gives a command its own session and process group. .NET cannot, and macOS lacks the tool.</summary>
    private static readonly string? SetSid = Array.Find(["/usr/bin/setsid", "/bin/setsid"], File.Exists);

    /// <param name="streams">A folder for the files of the three streams.</param>
    /// <exception cref="OperationCanceledException">The user has interrupted.</exception>
    public CommandResult Run(string command, string input, string streams, TimeSpan patience, int mostBytes)
    {
        interruption.ThrowIfCancellationRequested();
        FileInfo output = new(Path.Join(streams, "stdout")), errors = new(Path.Join(streams, "stderr"));
        var inputPath = Path.Join(streams, "stdin");
        File.WriteAllBytes(inputPath, Encoding.Latin1.GetBytes(input));
        File.WriteAllBytes(output.FullName, []);
        File.WriteAllBytes(errors.FullName, []);

        var clock = Stopwatch.StartNew();
        using var process = Start(
            "exec /bin/sh -c \"$1\" <\"$2\" >>\"$3\" 2>>\"$4\"", command, inputPath, output.FullName, errors.FullName);
        var cutoff = Cutoff.None;
        var hasEnded = false;
        while (!hasEnded && cutoff == Cutoff.None && !interruption.IsCancellationRequested)
        {
            hasEnded = process.WaitForExit(Tick);
            var isLate = !hasEnded && clock.Elapsed > patience;
            var isFlooding = LengthOf(output) + LengthOf(errors) > mostBytes;
            cutoff = isFlooding ? Cutoff.Output : isLate ? Cutoff.Time : Cutoff.None;
        }
        EndWithChildren(process);
        interruption.ThrowIfCancellationRequested();
        return new(
            process.ExitCode,
            Encoding.Latin1.GetString(StartOf(output, mostBytes)),
            Encoding.UTF8.GetString(StartOf(errors, mostBytes)),
            cutoff);
    }

    private static Process Start(string script, params string[] arguments)
    {
        string[] words = [.. SetSid is null ? [] : new[] { SetSid }, "/bin/sh", "-c", script, "sh", .. arguments];
        try
        {
            return Process.Start(words[0], words[1..]);
        }
        catch (Win32Exception failure)
        {
            throw new FileException("start", "/bin/sh", new Win32Exception(failure.NativeErrorCode).Message);
        }
    }

    /// <summary>Ends its tree, group and session, since a child may have lost its parent or left its group.</summary>
    private static void EndWithChildren(Process process)
    {
        if (!process.HasExited)
            process.Kill(entireProcessTree: true);
        process.WaitForExit();
        if (SetSid is null)
            return;
        _ = Kill(-process.Id, KillSignal);
        foreach (var member in MembersOfSession(process.Id))
            _ = Kill(member, KillSignal);
    }

    private static IEnumerable<int> MembersOfSession(int session) =>
        from folder in Directory.Exists("/proc") ? Directory.GetDirectories("/proc") : []
        let name = Path.GetFileName(folder)
        where name.All(char.IsAsciiDigit)
        let id = int.Parse(name, provider: null)
        where SessionOf(id) == session
        select id;

    private static long LengthOf(FileInfo file)
    {
        file.Refresh();
        return file.Exists ? file.Length : 0;
    }

    private static byte[] StartOf(FileInfo file, int mostBytes)
    {
        var length = (int)Math.Min(LengthOf(file), mostBytes);
        if (length == 0)
            return [];
        using var reader = new BinaryReader(file.OpenRead());
        return reader.ReadBytes(length);
    }

    [DllImport("libc", EntryPoint = "kill")]
    [DefaultDllImportSearchPaths(DllImportSearchPath.SafeDirectories)]
    private static extern int Kill(int process, int signal);

    [DllImport("libc", EntryPoint = "getsid")]
    [DefaultDllImportSearchPaths(DllImportSearchPath.SafeDirectories)]
    private static extern int SessionOf(int process);
}
