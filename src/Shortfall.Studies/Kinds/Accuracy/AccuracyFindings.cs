using Shortfall.Statistics.Specs;
using Shortfall.Studies.Results;
using static Shortfall.Studies.Kinds.Accuracy.AccuracyMetrics;

namespace Shortfall.Studies.Kinds.Accuracy;

/// <summary>Says in words which method wins where, and where the numbers need care.</summary>
/// <param name="baseline">Its label.</param>
internal sealed class AccuracyFindings(IReadOnlyList<Method> methods, string baseline, IReadOnlyList<Result> results)
{
    private readonly List<Cell> cells = [.. results.Select(result => result.Cell).Distinct()];
    private readonly List<string> labels = [.. methods.Select(method => method.Label)];

    public static IReadOnlyList<string> ValueNames(IEnumerable<Method> methods)
    {
        string[] ofEachMethod = ["wins", "significant-wins", "settled-wins"];
        var counts = methods.SelectMany(method => ofEachMethod.Select(name => $"{name}-{method.Label}"));
        return ["cells", "settled-cells", .. counts];
    }

    /// <param name="winsNeedRivals">Whether to count no wins in a cell that has only one method.</param>
    public Findings Conclude(IReadOnlyList<FailureCount> failures, bool winsNeedRivals = false)
    {
        var contests = winsNeedRivals ? Wins.Contests(results) : results;
        var headline = new AccuracyHeadline(labels, baseline, contests);
        List<Cell> contested = [.. contests.Select(result => result.Cell).Distinct()];
        var sentences = headline.Sentences();
        return new Findings(
            Headline: sentences[0],
            Details: [.. sentences.Skip(1), .. Cautions(failures)],
            CountTables: headline.CountsWins ? [.. new WinTables(methods, contested, contests).All()] : [],
            Values(contests, headline.Settled)
        );
    }

    /// <param name="settled">The results of the cells that the MSE can rank.</param>
    private Dictionary<string, string> Values(IReadOnlyList<Result> contests, IReadOnlyList<Result> settled)
    {
        var wins = new Wins(contests, Mse);
        var settledWins = new Wins(settled, Mse);
        Dictionary<string, int> counts = new()
        {
            ["cells"] = cells.Count,
            ["settled-cells"] = settled.DistinctBy(result => result.Cell).Count(),
        };
        foreach (var label in labels)
        {
            counts[$"wins-{label}"] = wins.Count(label);
            counts[$"significant-wins-{label}"] = Wins.Significant(wins.Of(label));
            counts[$"settled-wins-{label}"] = settledWins.Count(label);
        }

        return counts.ToDictionary(count => count.Key, count => NumberText.Grouped(count.Value));
    }

    private IEnumerable<string> Cautions(IReadOnlyList<FailureCount> failures)
    {
        if (WhereMarked(Marks.Infinite) is { } infinite)
            yield return $"The MSE is infinite in theory {infinite}.";
        if (WhereMarked(Marks.Unsteady) is { } unsteady)
            yield return $"In this run some fitted tails had no mean, so the MSE does not settle {unsteady}.";
        if (WhereMarked(Marks.InfiniteError) is { } rough)
            yield return $"The MSE is less certain than its standard error says {rough}.";

        var screened = failures.Where(failure => failure.Reason == AccuracySummarizer.ScreenedOut).ToList();
        if (screened.Count > 0)
        {
            var most = screened.Max(failure => (double)failure.Count / failure.Total);
            yield return $"The screen leaves out up to {100 * most:0.#}% of a cell's samples.";
        }
    }

    /// <summary>Such as "in 4 cells for “a” and “b”; in 1 cell for “c”". Null if no MSE has the mark.</summary>
    private string? WhereMarked(Marks mark)
    {
        var methodsByCount = results
            .Where(result => result.Metric == Mse.Name && result.Marks.HasFlag(mark))
            .CountBy(result => result.Method)
            .GroupBy(method => method.Value, method => $"“{method.Key}”")
            .OrderByDescending(same => same.Key);
        List<string> clauses = [];
        foreach (var same in methodsByCount)
        {
            var place = $"in {English.Count(same.Key, "cell")}";
            clauses.Add(same.Count() == labels.Count ? place : $"{place} for {English.List(same)}");
        }

        return clauses.Count == 0 ? null : string.Join("; ", clauses);
    }
}
