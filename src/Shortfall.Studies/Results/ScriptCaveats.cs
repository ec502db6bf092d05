namespace Shortfall.Studies.Results;

/// <summary>The sentences under a report's headline that tell its reader of trouble with the users' scripts.</summary>
internal static class ScriptCaveats
{
    /// <param name="unrepeatable">The names of the scripts that declare that they cannot be repeated.</param>
    public static IEnumerable<string> For(IEnumerable<string> unrepeatable, IReadOnlyList<FailureCount> warnings)
    {
        foreach (var script in unrepeatable)
        {
            yield return $"The script {script} declares that it cannot be repeated. Another run may give other numbers, "
                + "and the Monte Carlo errors are right only if its replications are independent.";
        }

        var warned = warnings.Sum(warning => warning.Count);
        if (warned > 0)
            yield return $"Scripts gave {English.Count(warned, "warning")}, which the table of warnings counts by message.";
    }
}
