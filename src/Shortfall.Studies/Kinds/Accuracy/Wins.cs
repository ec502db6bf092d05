using Shortfall.Studies.Results;

namespace Shortfall.Studies.Kinds.Accuracy;

/// <summary>
/// The cells in which each method has the value nearest to zero of one metric. A tie counts for all in it.
/// </summary>
internal sealed class Wins
{
    private const double Rounding = 1e-9;

    private readonly ILookup<string, Result> byLabel;

    public Wins(IEnumerable<Result> results, Metric metric)
    {
        var cells = results
            .Where(result => result.Metric == metric.Name && !double.IsNaN(result.Value))
            .GroupBy(result => result.Cell);
        byLabel = cells.SelectMany(Winners).ToLookup(result => result.Method);
    }

    public IEnumerable<Result> All => byLabel.SelectMany(wins => wins);

    public bool IsEmpty => byLabel.Count == 0;

    /// <summary>
    /// The results without the cells that have only one method, which would win unopposed. If no cell has more, all.
    /// </summary>
    public static IReadOnlyList<Result> Contests(IReadOnlyList<Result> results)
    {
        var cells = results.GroupBy(result => result.Cell).Where(HasRivals).ToList();
        return cells.Count == 0 ? results : [.. cells.SelectMany(cell => cell)];
    }

    public static bool HasRivals(IEnumerable<Result> cell) => cell.DistinctBy(result => result.Method).Count() > 1;

    /// <summary>The winning results of the method with this label.</summary>
    public IEnumerable<Result> Of(string label) => byLabel[label];

    public int Count(string label) => byLabel[label].Count();

    /// <summary>How many of these are wins by a significant paired difference from every other method.</summary>
    public static int Significant(IEnumerable<Result> wins) => wins.Count(win => win.Marks.HasFlag(Marks.Best));

    private static IEnumerable<Result> Winners(IEnumerable<Result> cell)
    {
        var least = cell.Min(result => Math.Abs(result.Value));
        return cell.Where(result => Math.Abs(result.Value) <= (1 + Rounding) * least);
    }
}
