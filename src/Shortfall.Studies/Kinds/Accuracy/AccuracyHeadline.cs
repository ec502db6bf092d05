using System.Globalization;
using Shortfall.Statistics.Specs;
using Shortfall.Studies.Kinds.Summarizing;
using Shortfall.Studies.Results;
using static Shortfall.Studies.Kinds.Accuracy.AccuracyMetrics;

namespace Shortfall.Studies.Kinds.Accuracy;

/// <summary>
/// Ranks the methods in words. It goes by the MSE in the cells where the lowest MSE settles, and by the median absolute
/// error in the others.
/// </summary>
internal sealed class AccuracyHeadline
{
    private const int MostMethodsNamed = 4;

    private readonly List<string> labels;
    private readonly string baseline;
    private readonly IReadOnlyList<Result> results;
    private readonly List<Result> settled;
    private readonly List<Result> unsettled;

    /// <param name="baseline">Its label.</param>
    public AccuracyHeadline(List<string> labels, string baseline, IReadOnlyList<Result> results)
    {
        this.labels = labels;
        this.baseline = baseline;
        this.results = results;
        var doubtful = new Wins(results, Mse).All.Where(DoesNotSettle).Select(win => win.Cell).ToHashSet();
        settled = [.. results.Where(result => !doubtful.Contains(result.Cell))];
        unsettled = [.. results.Where(result => doubtful.Contains(result.Cell))];
    }

    /// <summary>The results of the cells that the MSE can rank.</summary>
    public IReadOnlyList<Result> Settled => settled;

    /// <summary>Whether there is enough to compare for counting wins. If not, the errors are quoted.</summary>
    public bool CountsWins =>
        results.GroupBy(result => result.Cell).Any(Wins.HasRivals)
        && CellsIn(results) > 1
        && !new Wins(results, Mse).IsEmpty;

    /// <summary>The headline, and a second sentence if the cells are of both sorts.</summary>
    public List<string> Sentences()
    {
        if (!CountsWins)
            return [DescribeErrors()];
        if (unsettled.Count == 0)
            return [DescribeWins(settled, Mse, "MSE", English.Count(CellsIn(settled), "cell"))];

        var doubtful = English.Count(CellsIn(unsettled), "cell");
        if (settled.Count == 0)
            return [DescribeWins(unsettled, MedianError, "median absolute error", doubtful)];
        return
        [
            DescribeWins(settled, Mse, "MSE", $"the {English.Count(CellsIn(settled), "cell")} that the MSE can rank"),
            DescribeWins(
                unsettled,
                MedianError,
                "median absolute error",
                $"the {doubtful} where even the lowest MSE does not settle"
            ),
        ];
    }

    private static bool DoesNotSettle(Result result) => (result.Marks & Marks.DoesNotSettle) != 0;

    private static int CellsIn(IEnumerable<Result> results) => results.DistinctBy(result => result.Cell).Count();

    private static List<Result> Finite(IEnumerable<Result> results, string label, Metric metric) =>
        [
            .. results.Where(result =>
                result.Method == label && result.Metric == metric.Name && double.IsFinite(result.Value)
            ),
        ];

    private static string Range(List<Result> results)
    {
        var least = ThreeDigits(results.Min(result => result.Value));
        var most = ThreeDigits(results.Max(result => result.Value));
        return least == most ? least : $"{least} to {most}";
    }

    private static string ThreeDigits(double value)
    {
        var rounded = double.Parse(value.ToString("E2", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);
        return NumberText.Format(rounded).Replace('-', '−');
    }

    /// <param name="part">The results of some cells.</param>
    /// <param name="title">The metric, within a sentence.</param>
    /// <param name="cells">Those cells, in words.</param>
    private string DescribeWins(List<Result> part, Metric metric, string title, string cells)
    {
        var wins = new Wins(part, metric);

        // With pairs, the one method that meets all the others is what the study is about.
        var allCells = CellsIn(results);
        var inEveryCell = labels.FindAll(label => CellsIn(results.Where(result => result.Method == label)) == allCells);
        if (inEveryCell is [var shared])
        {
            var losses = CellsIn(part) - wins.Count(shared);
            var efficiencies = Finite(part, shared, SeEfficiency).FindAll(result => !DoesNotSettle(result));
            var efficiency =
                efficiencies.Count > 0 ? $" Its efficiency by standard error is {Range(efficiencies)}." : "";
            return $"“{shared}” has a higher {title} than another method in {losses:N0} of {cells}.{efficiency}"
                + LeftOut.Sentence(wins.All);
        }

        var named = Contenders(wins);
        var lowest = labels.Count == 2 ? "lower" : "lowest";
        var first = $"“{named[0]}” has the {lowest} {title} in {wins.Count(named[0]):N0} of {cells}";
        var others = named.Skip(1).Select(label => $"“{label}” in {wins.Count(label):N0}{Significantly(label)}");
        return $"{English.List([first + Significantly(named[0]), .. others])}."
            + LeftOut.Sentence(named.SelectMany(wins.Of));

        string Significantly(string label) =>
            wins.Count(label) > 0 ? $" ({Wins.Significant(wins.Of(label)):N0} significantly)" : "";
    }

    /// <summary>
    /// Of two methods both, with the baseline second. Of more, those that win as often as the runner-up.
    /// </summary>
    private List<string> Contenders(Wins wins)
    {
        var ranked = labels.OrderByDescending(wins.Count).ToList();
        if (ranked.Count == 2)
            return [.. ranked.OrderBy(label => label == baseline)];
        var fewest = Math.Max(1, wins.Count(ranked[1]));
        return ranked.FindAll(label => wins.Count(label) >= fewest);
    }

    private string DescribeErrors()
    {
        var isSteady = !results.Any(result => result.Metric == Rmse.Name && DoesNotSettle(result));
        var metric = isSteady ? Rmse : MedianError;
        var title = metric.Title.ToLowerInvariant();
        var ranked = labels
            .Select(label => Finite(results, label, metric))
            .Where(own => own.Count > 0)
            .OrderBy(own => own.Min(result => result.Value))
            .Take(MostMethodsNamed)
            .ToList();
        if (ranked.Count == 0)
            return "No method gave an estimate.";

        var leftOut = LeftOut.Sentence(ranked.SelectMany(own => own));
        if (ranked.Count > 1)
            return $"The {title} is {English.List(ranked.Select(own => $"{Range(own)} for “{own[0].Method}”"))}.{leftOut}";

        var only = ranked[0][0].Method;
        var biases = Finite(results, only, Bias);
        var bias = biases.Count == 0 || biases.Exists(DoesNotSettle) ? "" : $"a bias of {Range(biases)} and ";
        return $"“{only}” has {bias}a {title} of {Range(ranked[0])}.{leftOut}";
    }
}
