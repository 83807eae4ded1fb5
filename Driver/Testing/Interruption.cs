using System.Runtime.InteropServices;

namespace Tiger.Driver;

/// <summary>Turns Ctrl-C and its kin into a request to stop, so that children are ended and files removed.</summary>
internal sealed class Interruption : IDisposable
{
    /// <summary>What a shell reports for a command that Ctrl-C has ended.</summary>
    public const int Status = 130;

    private readonly CancellationTokenSource request = new();
    private readonly PosixSignalRegistration[] registrations;

    public Interruption() => registrations = Array.ConvertAll(
        [PosixSignal.SIGINT, PosixSignal.SIGTERM, PosixSignal.SIGHUP, PosixSignal.SIGQUIT],
        signal => PosixSignalRegistration.Create(signal, Request));

    public CancellationToken Token => request.Token;

    public void Dispose()
    {
        foreach (var registration in registrations)
            registration.Dispose();
        request.Dispose();
    }

    private void Request(PosixSignalContext context)
    {
        context.Cancel = true;
        request.Cancel();
    }
}
