using System.Text.RegularExpressions;

namespace Shortfall.Graph.Slurm;

/// <summary>
/// Sorts the reasons that <c>squeue</c> gives for a waiting job. By default Slurm accepts a job that breaks a limit,
/// and keeps it waiting for good. A reason that is not known here is taken to pass.
/// </summary>
internal static partial class WaitReasons
{
    /// <summary>The job just awaits its turn.</summary>
    public static bool IsUsual(string reason) =>
        reason is "None" or "Resources" or "Priority" or "BeginTime" or "Prolog" or "Cleaning";

    /// <summary>The job asks for something that it may not have, however empty the cluster gets.</summary>
    /// <param name="partition">Of several, one may take the job while Slurm gives the reason of another.</param>
    public static bool IsForGood(string reason, string? partition)
    {
        var hasOnePartition = partition?.Contains(',') != true;
        return BrokenRule().IsMatch(reason) || (hasOnePartition && BrokenRuleOfPartition().IsMatch(reason));
    }

    // Limits on all of a user's, group's or account's jobs together pass as other jobs end, so they are not here.
    [GeneratedRegex(
        @"^((QOS|Assoc)Max\w+Per(Job|Node)(Limit)?|QOSMin\w+|Invalid(Account|QOS)"
            + "|DependencyNeverSatisfied|ReservationDeleted)$"
    )]
    private static partial Regex BrokenRule();

    [GeneratedRegex(
        "^(Partition(TimeLimit|NodeLimit|MinNodes|MaxNodes|Config)|MaxMemPerLimit|BadConstraints"
            + "|(Account|QOS)NotAllowed)$"
    )]
    private static partial Regex BrokenRuleOfPartition();
}
