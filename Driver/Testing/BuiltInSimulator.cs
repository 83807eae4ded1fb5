using System.Text;

namespace Tiger.Driver;

/// <summary>Runs another compiler's assembly in this process, as <c>tiger --run FILE.s</c> does.</summary>
internal static class BuiltInSimulator
{
    /// <summary>The instructions that stand for a second, so that a hang is the same on every machine.</summary>
    private const long StepsPerSecond = 50_000_000;

    /// <summary>Where a compiler may have put the assembly, in order of preference.</summary>
    public static string[] PlacesFor(string source) => [$"{source}.s", Path.ChangeExtension(source, ".s")];

    public static CommandResult Run(string assembly, string input, TimeSpan patience, int mostBytes)
    {
        var steps = (long)(patience.TotalSeconds * StepsPerSecond);
        using BoundedStream output = new(mostBytes), errors = new(mostBytes);
        var terminal = new Terminal(new MemoryStream(Encoding.Latin1.GetBytes(input)), output, errors);
        var status = TigerCommand.Run(["--run", "--error-format=short", $"--max-steps={steps}", assembly], terminal);
        var messages = Encoding.UTF8.GetString(errors.ToArray());
        var isOutOfSteps =
            status == ExitStatus.OutOfSteps && messages.Contains("--max-steps", StringComparison.Ordinal);
        var cutoff = output.IsFull || errors.IsFull ? Cutoff.Output : isOutOfSteps ? Cutoff.Time : Cutoff.None;
        return new(status, Encoding.Latin1.GetString(output.ToArray()), messages, cutoff);
    }

    /// <summary>Fails as a full disk does, which ends the run.</summary>
    private sealed class BoundedStream(int mostBytes) : MemoryStream
    {
        public bool IsFull => Length > mostBytes;

        // In a subclass of MemoryStream, the writing of a span comes here too.
        public override void Write(byte[] buffer, int offset, int count) =>
            base.Write(buffer, offset, IsFull ? throw new IOException("too much output") : count);

        public override void WriteByte(byte value) => Write([value], 0, 1);
    }
}
