namespace Shortfall.Build;

/// <summary>Stops the build. The message is empty when the program that failed has already said why.</summary>
internal sealed class BuildFailure(string message, int exitCode = BuildFailure.Failed) : Exception(message)
{
    public const int Failed = Pipeline.Printing.ExitCode.Failed;

    public const int BadInput = Pipeline.Printing.ExitCode.BadInput;

    public int ExitCode => exitCode;
}
