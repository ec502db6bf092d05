namespace Shortfall.Cli;

internal static class ExitCode
{
    public const int Done = 0;

    /// <summary>A run or a check failed.</summary>
    public const int Failed = 1;

    public const int BadInput = 2;

    /// <summary>What shells report for Ctrl-C.</summary>
    public const int Interrupted = 130;
}
