using Shortfall.Documents.Text;
using static Shortfall.Studies.Kinds.Backtesting.BacktestMetrics;

namespace Shortfall.Studies.Results;

/// <summary>How often one method of a study failed, or warned, over all its cells.</summary>
/// <param name="Method">Its label, or that of a user's test. Empty if it concerns all methods alike.</param>
/// <param name="Unit">What is counted, in the plural, such as "replications".</param>
/// <param name="WorstPercent">The largest share of one cell.</param>
/// <param name="Reason">The most frequent one.</param>
public sealed record Incident(
    string Method,
    bool IsWarning,
    long Count,
    string Unit,
    double WorstPercent,
    string Reason
)
{
    /// <summary>For the end of a run.</summary>
    public string Sentence
    {
        get
        {
            var subject = Method.Length == 0 ? "every method" : $"“{Method}”";
            var what = IsWarning
                ? $"gave {English.Count(Count, "warning")}"
                : $"failed in {English.Count(Count, Unit.TrimEnd('s'), Unit)}";
            var share =
                WorstPercent < 0.1 ? "under 0.1%" : $"up to {Numeral.Fixed(WorstPercent, WorstPercent < 10 ? 1 : 0)}%";
            return $"{subject} {what}, {share} of a cell: {Reason}";
        }
    }

    /// <summary>The failures come first.</summary>
    internal static List<Incident> AllOf(StudyResults study)
    {
        var counts = study.Failures.Concat(study.Warnings).Where(count => count.IsOfCall && count.Count > 0);
        return
        [
            .. counts.GroupBy(count => (count.IsWarning, SubjectOf(count), count.Unit)).Select(alike => Of([.. alike])),
        ];
    }

    /// <summary>Only the calls of a test are counted in a cell that has one, and their reasons start with it.</summary>
    private static string SubjectOf(FailureCount count) =>
        count.Cell[TestAxis] is { Length: > 0 } test ? test : count.Method;

    private static Incident Of(List<FailureCount> alike)
    {
        var commonest = alike
            .GroupBy(count => FailureCount.PatternOf(count.Reason))
            .MaxBy(same => same.Sum(count => count.Count))!;
        var worst = alike
            .GroupBy(count => (count.Cell, count.Method))
            .Max(cell => 100.0 * cell.Sum(count => count.Count) / Math.Max(1, cell.First().Total));
        var first = commonest.First();
        return new Incident(
            SubjectOf(first),
            first.IsWarning,
            alike.Sum(count => count.Count),
            first.Unit,
            Math.Round(Math.Min(worst, 100), 2),
            first.Cell[TestAxis] is { Length: > 0 } test ? first.Reason[$"{test}: ".Length..] : first.Reason
        );
    }
}
