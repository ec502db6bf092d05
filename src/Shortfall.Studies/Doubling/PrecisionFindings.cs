using Shortfall.Documents.Tables;
using Shortfall.Documents.Text;
using Shortfall.Statistics.Specs;
using Shortfall.Studies.Manifests;
using Shortfall.Studies.Results;

namespace Shortfall.Studies.Doubling;

/// <summary>Tells a report's reader how many replications each cell got, and which cells miss the precision.</summary>
internal sealed class PrecisionFindings(Precision precision, StudyOutline outline, IReadOnlyList<Result> results)
{
    private const Marks Unsettled = Marks.DoesNotSettle | Marks.InfiniteError;

    private readonly List<IGrouping<Cell, Result>> cells =
    [
        .. precision.Judged(results).GroupBy(result => result.Cell),
    ];

    /// <summary>None if every cell has the precision.</summary>
    public IEnumerable<string> Caveats()
    {
        var wanted = $"a Monte Carlo error of {NumberText.Format(precision.Mcse)} for {precision.Metric}";
        var atMax = cells.Count(IsAtMax);
        if (atMax > 0)
            yield return $"In {Share(atMax)} the limit of {NumberText.Grouped(precision.Max)} replications (max) was reached before {wanted}.";

        var unsettled = cells.Count(IsUnsettled);
        if (unsettled > 0)
        {
            yield return $"In {Share(unsettled)} the error of {precision.Metric} does not settle, because of heavy tails, "
                + "so it may be far larger than stated.";
        }
    }

    public Table Table()
    {
        var axes = outline.Axes.Select(axis => axis.Name).Where(Varies).ToList();
        Stub[] columns =
        [
            .. axes.Select(axis => new Stub(axis)),
            new("Replications", Right: true),
            new("Largest error", Right: true),
            new("Precision"),
        ];
        var caption = $"The replications that each cell got for the precision of {precision.Metric}.";
        return Documents.Tables.Table.OfText("precision", caption, columns, cells.Select(RowOf)) with
        {
            FoldAbove = 12,
        };

        bool Varies(string axis) => cells.DistinctBy(cell => cell.Key[axis]).Count() > 1;

        Phrase[] RowOf(IGrouping<Cell, Result> cell) =>
            [
                .. axes.Select(axis => (Phrase)cell.Key[axis]),
                NumberText.Grouped(cell.Max(result => result.Replications + result.Failures)),
                Numeral.Of(cell.Max(result => result.Mcse)).Value,
                OutcomeOf(cell),
            ];
    }

    private static bool IsUnsettled(IEnumerable<Result> cell) => cell.Any(result => (result.Marks & Unsettled) != 0);

    // Doubling goes on until the limit, so that is where any cell without the precision has stopped.
    private bool IsAtMax(IEnumerable<Result> cell) => !cell.All(precision.IsMetBy);

    private string OutcomeOf(IEnumerable<Result> cell) =>
        (IsAtMax(cell), IsUnsettled(cell)) switch
        {
            (true, true) => "reached max; does not settle",
            (true, false) => "reached max",
            (false, true) => "does not settle",
            (false, false) => "met",
        };

    private string Share(int count) =>
        cells.Count == 1 ? "the one cell" : $"{count} of {English.Count(cells.Count, "cell")}";
}
