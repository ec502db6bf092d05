using Shortfall.Studies.Results;

namespace Shortfall.Studies.Kinds.Summarizing;

/// <summary>
/// A method that often fails is judged on the easier samples only, so a headline that names it says so.
/// </summary>
internal static class LeftOut
{
    /// <summary>
    /// A sentence with a space in front, or nothing if none of these results lacks many replications.
    /// </summary>
    public static string Sentence(IEnumerable<Result> named)
    {
        var methodsByShare = named
            .Where(result => result.FailureRate >= Result.ManyFailures)
            .GroupBy(result => result.Method)
            .GroupBy(own => $"{100 * own.Max(result => result.FailureRate):0}%", own => $"“{own.Key}”");
        var shares = methodsByShare.Select(same => $"{same.Key} of a cell's samples for {English.List(same)}").ToList();
        return shares.Count == 0 ? "" : $" That leaves out up to {string.Join(", and ", shares)}.";
    }
}
