namespace Shortfall.Build;

/// <summary>Stops the build. The message is empty when the program that failed has already said why.</summary>
internal sealed class BuildFailure(string message, int exitCode = BuildFailure.Failed) : Exception(message)
{
    public const int Failed = 1;

    public const int BadInput = 2;

    public int ExitCode => exitCode;
}
