using System.Runtime.InteropServices;

namespace Shortfall.Pipeline.Printing;

/// <summary>
/// Turns the first Ctrl-C or SIGTERM into cancellation, which reaches cluster jobs too. A second one ends the process.
/// </summary>
public sealed class Interruption : IDisposable
{
    private readonly CancellationTokenSource source = new();
    private readonly PosixSignalRegistration[] registrations;

    public Interruption() =>
        registrations = [
            PosixSignalRegistration.Create(PosixSignal.SIGINT, Cancel),
            PosixSignalRegistration.Create(PosixSignal.SIGTERM, Cancel),
        ];

    public CancellationToken Token => source.Token;

    // The source holds no resources, and a signal may still be on its way to it.
    public void Dispose() => Array.ForEach(registrations, registration => registration.Dispose());

    private void Cancel(PosixSignalContext context)
    {
        context.Cancel = !source.IsCancellationRequested;
        source.Cancel();
    }
}
