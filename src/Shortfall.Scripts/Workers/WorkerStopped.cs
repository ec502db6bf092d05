namespace Shortfall.Scripts.Workers;

/// <summary>
/// A worker cannot go on: it has reported a fatal error, crashed or hung, or its reply cannot be used.
/// </summary>
/// <param name="file">The user's file in which that happened; empty if it is not known.</param>
internal sealed class WorkerStopped(string message, string file = "", int line = 0) : Exception(message)
{
    public string File => file;

    public int Line => line;

    /// <summary>Whether the cause lies outside the script, so that a new worker may succeed.</summary>
    public bool MayPass { get; init; }

    /// <summary>For an error in a call that cannot be counted as the failure of a replication.</summary>
    public static WorkerStopped By(CallMessage error, bool mayPass) =>
        new(error.File.Length > 0 ? error.Cause : $"failed: {error.Cause}", error.File, error.Line)
        {
            MayPass = mayPass,
        };
}
