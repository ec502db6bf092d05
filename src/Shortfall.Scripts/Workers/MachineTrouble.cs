using System.Text.RegularExpressions;

namespace Shortfall.Scripts.Workers;

/// <summary>
/// Tells the errors that say something about the machine, and nothing about the sample. R has only words for them,
/// which workers keep in English.
/// </summary>
internal static partial class MachineTrouble
{
    [GeneratedRegex(
        """
            \b(MemoryError|FileNotFoundError|PermissionError|ConnectionError|URLError|BrokenExecutor)\b
            | \[(Errno|WinError)\ -?\d+\] | can't\ start\ new\ thread | SIGKILL
            | (cannot|could\ not|failed\ to)\ allocate\ (vector|memory|buffer) | bad_alloc | out\ of\ memory
            | memory\ (exhausted|limit\ of)
            | no\ space\ left | quota\ exceeded | disk\ is\ full | too\ many\ open\ files
            | (cannot|unable\ to)\ open\ (the\ )?(connection|file|compressed\ file|database\ file|URL)
            | connections\ are\ in\ use | error\ (reading\ from|writing\ to)\ connection
            | unable\ to\ (fork|create\ a\ pipe) | cannot\ popen | creation\ of\ server\ socket\ failed
            | cluster\ setup\ failed
            """,
        RegexOptions.IgnorePatternWhitespace | RegexOptions.IgnoreCase
    )]
    private static partial Regex Error { get; }

    /// <summary>
    /// R only warns when a write fails or a child of mclapply is killed, and goes on without the data.
    /// </summary>
    [GeneratedRegex(
        "did not deliver (a result|results)|problem (writing to|closing) connection",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Warning { get; }

    public static bool IsShownBy(CallMessage error) => Error.IsMatch(error.Cause) || Error.IsMatch(error.Origin);

    public static CallMessage? FirstIn(Reply reply) =>
        reply.Errors.Find(IsShownBy) ?? reply.Warnings.Find(warning => Warning.IsMatch(warning.Cause));
}
