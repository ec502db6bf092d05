using System.Globalization;
using Shortfall.Statistics.Specs;
using Shortfall.Studies.Results;
using static Shortfall.Studies.Kinds.Accuracy.AccuracyMetrics;

namespace Shortfall.Studies.Kinds.Accuracy;

/// <summary>Counts which method wins where.</summary>
internal sealed class AccuracyFindings(IReadOnlyList<Method> methods, string baseline, IReadOnlyList<Result> results)
{
    private const string Significance = "In parentheses: by a significant paired difference from every other method.";

    private readonly List<Cell> cells = [.. results.Select(result => result.Cell).Distinct()];

    public static IReadOnlyList<string> ValueNames(IEnumerable<Method> methods) =>
        ["cells", .. methods.SelectMany(method => new[] { $"wins-{method.Label}", $"significant-wins-{method.Label}" })];

    public Findings Conclude(IReadOnlyList<FailureCount> failures)
    {
        var wins = Winners(Mse);
        Dictionary<string, string> values = new() { ["cells"] = NumberText.Grouped(cells.Count) };
        foreach (var (label, _) in methods)
        {
            values[$"wins-{label}"] = NumberText.Grouped(wins[label].Count());
            values[$"significant-wins-{label}"] = NumberText.Grouped(Significant(wins[label]));
        }

        return methods.Count == 1 || wins.Count == 0
            ? new(RangeOfErrors(), [.. Cautions(failures)], [], values)
            : new(Verdict(wins), [.. Cautions(failures)], [.. Tallies(wins)], values);
    }

    // A tie counts for each method in it.
    private ILookup<string, Result> Winners(Metric metric) => results
        .Where(result => result.Metric == metric.Name && !double.IsNaN(result.Value))
        .GroupBy(result => result.Cell)
        .SelectMany(cell => cell.Where(result => Math.Abs(result.Value) <= (1 + 1e-9) * cell.Min(rival => Math.Abs(rival.Value))))
        .ToLookup(result => result.Method);

    private string Verdict(ILookup<string, Result> wins)
    {
        List<string> ranked = [.. methods.Select(method => method.Label).OrderByDescending(label => wins[label].Count())];
        if (methods.Count == 2)
            ranked = [.. ranked.OrderBy(label => label == baseline)];
        var (first, second) = (wins[ranked[0]], wins[ranked[1]]);
        var lead = $"“{ranked[0]}” has the {(methods.Count == 2 ? "lower" : "lowest")} MSE in {first.Count():N0} of {Cells(cells.Count)}";
        return $"{lead} ({Significant(first):N0} significantly), and “{ranked[1]}” in {second.Count():N0} ({Significant(second):N0} significantly).";
    }

    private string RangeOfErrors()
    {
        List<Result> usable = [.. results.Where(result => !double.IsNaN(result.Value))];
        return usable.Count == 0
            ? "No method gave an estimate."
            : $"“{usable[0].Method}” has a bias of {Range(Bias)} and a root mean squared error of {Range(Rmse)}.";

        string Range(Metric metric)
        {
            List<double> values = [.. usable.Where(result => result.Metric == metric.Name).Select(result => result.Value)];
            return string.Join(" to ", new[] { values.Min(), values.Max() }.Select(ThreeDigits).Distinct());
        }

        static string ThreeDigits(double value) =>
            NumberText.Format(double.Parse(value.ToString("E2", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture)).Replace('-', '−');
    }

    private IEnumerable<string> Cautions(IReadOnlyList<FailureCount> failures)
    {
        var (infinite, unsteady) = (Marked(Marks.Infinite), Marked(Marks.InfiniteError));
        List<string> counts = [];
        if (infinite > 0)
            counts.Add($"an MSE is infinite in theory in {Cells(infinite)}");
        if (unsteady > 0)
            counts.Add($"an MSE has no finite standard error in {Cells(unsteady)}");
        if (counts.Count > 0)
            yield return $"The tails are so heavy that {string.Join(", and ", counts)}; go by the median absolute error there.";

        List<double> screened = [.. failures.Where(failure => failure.Reason == AccuracySummarizer.ScreenedOut).Select(f => (double)f.Count / f.Total)];
        if (screened.Count > 0)
            yield return FormattableString.Invariant($"The screen leaves out up to {100 * screened.Max():0.#}% of a cell's samples.");

        int Marked(Marks mark) => results.Where(result => result.Metric == Mse.Name && result.Marks.HasFlag(mark)).DistinctBy(r => r.Cell).Count();
    }

    private IEnumerable<Tally> Tallies(ILookup<string, Result> wins)
    {
        var families = cells.CountBy(FamilyOf).ToList();
        if (families.Count > 1)
        {
            yield return new(
                "wins-by-family",
                $"Cells in which each method has the lowest MSE, by family. {Significance}",
                ["Method", .. families.Select(family => family.Key), "All"],
                [
                    .. Rows(label => [.. families.Select(family => Count(wins[label].Where(win => FamilyOf(win.Cell) == family.Key))), Count(wins[label])]),
                    ["Cells", .. families.Select(family => NumberText.Grouped(family.Value)), NumberText.Grouped(cells.Count)],
                ]);
        }

        ILookup<string, Result>[] byMetric = [wins, Winners(Variance), Winners(Bias), Winners(MedianError)];
        yield return new(
            "wins-by-metric",
            $"Cells, of {cells.Count:N0}, in which each method is best. {Significance}",
            ["Method", "MSE", "Variance", "Absolute bias", "Median absolute error"],
            [.. Rows(label => byMetric.Select(winners => Count(winners[label])))]);

        IEnumerable<IReadOnlyList<string>> Rows(Func<string, IEnumerable<string>> counts) =>
            methods.Select(method => (IReadOnlyList<string>)[method.Label, .. counts(method.Label)]);
        static string Count(IEnumerable<Result> won) => $"{won.Count():N0} ({Significant(won):N0})";
        static string FamilyOf(Cell cell) => Family.Of(cell["distribution"]);
    }

    private static int Significant(IEnumerable<Result> wins) => wins.Count(win => win.Marks.HasFlag(Marks.Best));

    private static string Cells(int count) => count == 1 ? "1 cell" : $"{NumberText.Grouped(count)} cells";
}
