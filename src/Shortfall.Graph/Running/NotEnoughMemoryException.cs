using System.Globalization;

namespace Shortfall.Graph.Running;

/// <summary>
/// The work needs more memory than the process may have. Like a full disk, that is no bug and no bad input, so it is an
/// <see cref="IOException"/>, and the user sees only the message.
/// </summary>
public sealed class NotEnoughMemoryException(string message) : IOException(message)
{
    /// <summary>The machine's memory, or less if a container or the runtime's settings limit the process.</summary>
    public static long AvailableBytes => GC.GetGCMemoryInfo().TotalAvailableMemoryBytes;

    public static NotEnoughMemoryException RanOut(string advice) =>
        new NotEnoughMemoryException($"out of memory: this process may use {Megabytes(AvailableBytes)}; {advice}");

    /// <summary>Whether memory ran out, however deeply libraries and threads have wrapped the exception.</summary>
    public static bool IsCauseOf(Exception? exception) =>
        exception switch
        {
            null => false,
            OutOfMemoryException => true,
            AggregateException several => several.InnerExceptions.Any(IsCauseOf),
            _ => IsCauseOf(exception.InnerException),
        };

    private static string Megabytes(long bytes) => string.Create(CultureInfo.InvariantCulture, $"{bytes / 1e6:N0} MB");
}
