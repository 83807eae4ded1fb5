using System.Runtime.InteropServices;

namespace Tiger.Driver;

/// <summary>Buffers what a running program prints, and lets none of it be lost to Ctrl-C.</summary>
internal sealed class ProgramOutput : OneWayStream
{
    private readonly Lock gate = new();
    private readonly BufferedStream pending;
    private readonly bool byLine;
    private readonly PosixSignalRegistration[] signals;

    public ProgramOutput(Terminal terminal)
        : base(FileAccess.Write)
    {
        (pending, byLine) = (new(terminal.Output, 1 << 14), terminal.IsWatched);
        signals = [FlushOn(PosixSignal.SIGINT), FlushOn(PosixSignal.SIGTERM)];
    }

    public override void Write(byte[] buffer, int offset, int count) => Write(buffer.AsSpan(offset, count));

    public override void WriteByte(byte value) => Write([value]);

    public override void Write(ReadOnlySpan<byte> buffer)
    {
        lock (gate)
        {
            pending.Write(buffer);
            if (byLine && buffer.Contains((byte)'\n'))
                pending.Flush();
        }
    }

    public override void Flush()
    {
        lock (gate)
            pending.Flush();
    }

    protected override void Dispose(bool disposing)
    {
        foreach (var signal in signals)
            signal.Dispose();
        base.Dispose(disposing);
    }

    // The signal ends the process once its handler returns. The reader may have stalled or gone, so the handler
    // neither waits for long nor minds a failure.
    private PosixSignalRegistration FlushOn(PosixSignal signal) =>
        PosixSignalRegistration.Create(signal, _ => Task.WaitAny([Task.Run(Flush)], TimeSpan.FromSeconds(1)));
}
