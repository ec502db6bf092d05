using System.Globalization;
using Shortfall.Documents.Tables;
using Shortfall.Documents.Text;
using Shortfall.Statistics.Backtesting;
using Shortfall.Statistics.Specs;
using Shortfall.Studies.Manifests;
using Shortfall.Studies.Results;
using static Shortfall.Studies.Kinds.Backtesting.BacktestMetrics;

namespace Shortfall.Studies.Kinds.Backtesting;

/// <summary>Says which forecaster scores best, and how far each test is from its nominal size.</summary>
internal sealed class BacktestFindings(
    IReadOnlyList<Method> methods,
    IReadOnlyList<double> significances,
    int simulations,
    IReadOnlyList<Result> results
)
{
    private const string CellsValue = "cells";

    private readonly double significance = Significances.MostUsual(significances);

    private readonly string? oracle = methods.FirstOrDefault(IsOracle)?.Label;

    private readonly ILookup<(string Method, string Metric), Result> usable = results
        .Where(result => !double.IsNaN(result.Value))
        .ToLookup(result => (result.Method, result.Metric));

    public static IReadOnlyList<string> ValueNames => [CellsValue];

    private string Nominal => $"{NumberText.Format(100 * (decimal)significance)}%";

    public Findings Conclude(IReadOnlyList<FailureCount> failures)
    {
        var cells = results.Where(result => result.Metric == ExceptionRate.Name).DistinctBy(result => result.Cell);
        Dictionary<string, string> values = new() { [CellsValue] = NumberText.Grouped(cells.Count()) };
        var sizes = oracle is null ? [] : Rejections(oracle).GroupBy(result => result.Cell[TestAxis]).ToList();

        List<string> sentences = [.. new[] { ForecasterSentence(), SizeSentence(sizes) }.OfType<string>()];
        return new Findings(
            Headline: sentences.FirstOrDefault() ?? "No method gave a forecast.",
            Details: [.. sentences.Skip(1), .. Cautions(failures)],
            CountTables: sizes.Count == 0 ? [] : [SizeTable(sizes)],
            values
        );
    }

    private static bool IsOracle(Method method) => method.Spec == Oracle.Definition.Name;

    private static string Percent(double share) => Share.Percent(share).ToString();

    private static string Range(IEnumerable<Result> shares)
    {
        var least = Percent(shares.Min(result => result.Value));
        var most = Percent(shares.Max(result => result.Value));
        return least == most ? least : $"{least} to {most}";
    }

    private static Numeral Marked(IEnumerable<Result> sizes, Marks marks) =>
        Numeral.Count(sizes.Count(result => result.Marks == marks));

    private IEnumerable<Result> Rejections(string label) =>
        usable[(label, RejectionRate.Name)].Where(result => result.Cell[SignificanceAxis] == Cell.TextOf(significance));

    private string? ForecasterSentence()
    {
        var labels = methods
            .Where(method => !IsOracle(method))
            .Select(method => method.Label)
            .Where(label => usable.Contains((label, ExceptionRate.Name)))
            .ToList();
        if (labels.Count == 0)
            return oracle is null ? null : ExceptionSentence(oracle);

        var winners = labels
            .SelectMany(label => usable[(label, Fz0.Name)])
            .GroupBy(result => result.Cell)
            .Where(rivals => rivals.Count() > 1)
            .Select(rivals => rivals.MinBy(result => result.Value)!.Method)
            .ToList();
        if (winners.Count == 0)
            return ExceptionSentence(labels[0]);

        var (leader, wins) = winners.CountBy(label => label).MaxBy(entry => entry.Value);
        var subject = oracle is null ? $"“{leader}”" : $"Apart from the true forecast, “{leader}”";
        var where = winners.Count == 1 ? "" : $" in {wins} of {winners.Count} cells";
        return $"{subject} has the best joint score of VaR and ES{where}, and {Exceeded(leader)}.";
    }

    private string? ExceptionSentence(string label) =>
        usable.Contains((label, ExceptionRate.Name)) ? $"For “{label}”, {Exceeded(label, "the")}." : null;

    /// <summary>At the first level, since rates at different levels cannot be compared.</summary>
    private string Exceeded(string label, string article = "its")
    {
        var rates = usable[(label, ExceptionRate.Name)].GroupBy(result => result.Cell["level"]).First();
        var level = decimal.Parse(rates.Key, NumberStyles.Float, CultureInfo.InvariantCulture);
        return $"{article} VaR is exceeded on {Range(rates)} of days, "
            + $"where {NumberText.Format(100 * (1 - level))}% is right";
    }

    private string? SizeSentence(List<IGrouping<string, Result>> sizes)
    {
        if (sizes.Count == 0)
            return null;
        var all = sizes.SelectMany(ofTest => ofTest).ToList();
        var furthest = all.MaxBy(result => Math.Abs(result.Value - significance))!;
        var which = sizes.Count == 1 ? "" : $"; {furthest.Cell[TestAxis]} is the furthest off";
        return $"At a nominal {Nominal}, the true forecasts are rejected on {Range(all)} of the paths{which}.";
    }

    private Table SizeTable(List<IGrouping<string, Result>> sizes) =>
        Table.Of(
            name: "sizes",
            caption: $"How often each test rejects the true forecasts at a nominal {Nominal}, "
                + "and the cells in which that is significantly too seldom or too often.",
            labels: ["Test"],
            numbers: ["Lowest", "Highest", "Too seldom", "Consistent", "Too often"],
            rows: sizes.Select(SizeRow)
        );

    private static TableRow SizeRow(IGrouping<string, Result> ofTest) =>
        TableRow.Of(
            [ofTest.Key],
            [
                Share.Percent(ofTest.Min(result => result.Value)),
                Share.Percent(ofTest.Max(result => result.Value)),
                Marked(ofTest, Marks.BelowNominal),
                Marked(ofTest, Marks.None),
                Marked(ofTest, Marks.AboveNominal),
            ]
        );

    private IEnumerable<string> Cautions(IReadOnlyList<FailureCount> failures)
    {
        var rejections = results.Where(result => result.Metric == RejectionRate.Name).ToList();
        var partlyUndefined = rejections.Where(result => result.Replications > 0).MaxBy(result => result.FailureRate);
        if (partlyUndefined?.FailureRate >= Result.ManyFailures)
        {
            yield return $"{partlyUndefined.Cell[TestAxis]} has no result on up to "
                + $"{Percent(partlyUndefined.FailureRate)} of the paths in a cell. "
                + "Such paths are left out of a rejection rate; they do not count as passing.";
        }

        var withGaps = failures.Where(failure => failure.Unit == DaysUnit).Select(failure => $"“{failure.Method}”");
        if (withGaps.Any())
        {
            yield return $"Some days have no forecast from {English.List(withGaps.Distinct())}, "
                + "and are left out of the rates, scores and tests.";
        }

        if (rejections.Count > 0 && significances.Min() * (simulations + 1) < 1 - 1e-9)
        {
            yield return $"A p-value that is simulated from {NumberText.Grouped(simulations)} draws "
                + $"cannot be as low as {NumberText.Format(significances.Min())}. "
                + "Raise 'simulations' to test at that significance.";
        }
    }
}
