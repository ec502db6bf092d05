using Shortfall.Graph.Running;

namespace Shortfall.Pipeline.Printing;

/// <summary>How the command and the build end.</summary>
public static class ExitCode
{
    public const int Done = 0;

    /// <summary>A run or a check failed.</summary>
    public const int Failed = 1;

    public const int BadInput = 2;

    /// <summary>What shells report for Ctrl-C.</summary>
    public const int Interrupted = 130;

    /// <summary>The exit code and the message for an exception. Null for a bug, which keeps its stack trace.</summary>
    public static (int Code, string Message)? Of(Exception exception)
    {
        if (NotEnoughMemoryException.IsCauseOf(exception))
            return (Failed, NotEnoughMemoryException.RanOut("use a smaller input or more memory").Message);
        return exception switch
        {
            InputException or InvalidDataException => (BadInput, exception.Message),
            IOException or UnauthorizedAccessException => (Failed, exception.Message),
            OperationCanceledException => (Interrupted, "interrupted"),
            _ => null,
        };
    }
}
