using Shortfall.Documents.Tables;
using Shortfall.Documents.Text;
using Shortfall.Studies.Reporting.Labels;
using Shortfall.Studies.Results;

namespace Shortfall.Studies.Reporting.Tables;

/// <summary>
/// The columns at the left of a table that hold what all methods share, such as the true value. Usually there is one.
/// There are more only if the value differs between the table's other columns, as it does between levels.
/// </summary>
internal sealed class TrueValueColumns
{
    private readonly Dimensions dimensions;
    private readonly List<string> down;
    private readonly List<string> across;
    private readonly List<Cell> columns;
    private readonly ILookup<(Cell Row, Cell Column), Result> resultsAt;

    /// <param name="results">May be empty, and then there is no column.</param>
    /// <param name="shape">Of the rest of the table.</param>
    public TrueValueColumns(List<Placed<Result>> results, TableShape shape, Dimensions dimensions)
    {
        this.dimensions = dimensions;
        string[] noAxes = [Dimension.Method, Dimension.Metric];
        down = [.. shape.Rows.Except(noAxes)];
        across = [Dimension.Metric, .. shape.Columns.Except(noAxes)];
        foreach (var axis in shape.Columns.Except(noAxes))
        {
            if (Determine([.. down, .. across.Except([axis])], results))
                across.Remove(axis);
        }

        columns = dimensions.Combinations(results.Select(result => result.At), across);
        resultsAt = results.ToLookup(
            result => (Dimensions.Project(result.At, down), Dimensions.Project(result.At, across)),
            result => result.Item
        );
    }

    /// <param name="levels">How many rows the table's header has. These headings stand in the last.</param>
    public IEnumerable<List<Phrase>> Headings(int levels)
    {
        foreach (var column in columns)
        {
            var heading = Phrase.Join(", ", dimensions.Wording.Named(column, across));
            yield return [.. Enumerable.Repeat(Phrase.Empty, levels - 1), heading];
        }
    }

    public IEnumerable<TableEntry> Entries(Cell row, ResultEntries entries)
    {
        foreach (var column in columns)
        {
            var result = resultsAt[(Dimensions.Project(row, down), column)].FirstOrDefault();
            yield return result is null ? TableEntry.Blank : entries.Ours(result);
        }
    }

    /// <summary>Whether results that are alike on these dimensions have the same value.</summary>
    private static bool Determine(List<string> names, List<Placed<Result>> results) =>
        results
            .GroupBy(result => Dimensions.Project(result.At, names), result => result.Item.Value)
            .All(values => values.Distinct().Count() == 1);
}
