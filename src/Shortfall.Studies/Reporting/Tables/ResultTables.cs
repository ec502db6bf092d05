using Shortfall.Documents.Tables;
using Shortfall.Documents.Text;
using Shortfall.Studies.Layout;
using Shortfall.Studies.Reporting.Labels;
using Shortfall.Studies.Results;

namespace Shortfall.Studies.Reporting.Tables;

/// <summary>Makes a report's tables of numbers, by arranging a study's results in rows and columns.</summary>
internal sealed class ResultTables(StudyResults study, Dimensions dimensions)
{
    private readonly ILookup<string, Placed<Result>> results = study.Results.ToLookup(
        result => result.Metric,
        result => new Placed<Result>(Dimensions.Locate(result), result)
    );

    private readonly ILookup<Cell, Comparison> published = (study.Comparisons ?? []).ToLookup(row =>
        Dimensions.Locate(row.Ours)
    );

    /// <summary>Null if no result passes the layout's filters.</summary>
    public Table? Of(TableLayout layout, Phrase? caption)
    {
        var shown = Select(layout);
        if (shown.Count == 0)
            return null;

        var metrics = MetricsOf(shown);
        var table = Pivot(layout, caption ?? ListOfTitles(metrics), shown);
        if (caption is null || metrics.Count > 1)
            return table;

        // Neither the user's caption nor a heading need name a single metric, so the notes do.
        return table with
        {
            Notes = Phrase.Join(" ", [ListOfTitles(metrics).AsSentence(), table.Notes]),
        };
    }

    /// <summary>Those results of a metric that have a published value, beside it. Null if there are none.</summary>
    public Table? BesidePublished(Metric metric)
    {
        var layout = new TableLayout($"published-{metric.Name}", [metric.Name]) { Published = true };
        var shown = Select(layout).FindAll(result => published.Contains(result.At)).ConvertAll(WithoutVerdicts);
        if (shown.Count == 0)
            return null;

        // A bias is read against the true value.
        if (metric.Goal == Goal.NearZero)
        {
            var cells = shown.Select(result => result.Item.Cell).ToHashSet();
            var sharedMetrics = study.Outline.Metrics.Where(other => other.IsSameForAllMethods);
            var trueValues = Select(layout with { Metrics = [.. sharedMetrics.Select(other => other.Name)] });
            shown.AddRange(trueValues.Where(result => IsShared(result) && cells.Contains(result.Item.Cell)));
        }

        return Pivot(layout, $"{metric.Title}, ours and as published", shown);
    }

    // Beside published values, "best" or "below nominal" would distract from where the two differ.
    private static Placed<Result> WithoutVerdicts(Placed<Result> placed)
    {
        var marks = placed.Item.Marks & (Marks.DoesNotSettle | Marks.InfiniteError);
        return new Placed<Result>(placed.At, placed.Item with { Marks = marks });
    }

    /// <summary>Such as "Bias, variance and RMSE".</summary>
    private static Phrase ListOfTitles(List<Metric> metrics)
    {
        var later = metrics.Skip(1).Select(metric => Words.InSentence(metric.Title));
        return English.List(later.Prepend(metrics[0].Title));
    }

    private static IEnumerable<Phrase> NotesOn(List<Metric> metrics) =>
        metrics.Select(metric => metric.Note).OfType<string>().Select(note => (Phrase)note);

    private static Phrase NoteOnOmitted(List<TableRow> rows)
    {
        const int MostNamed = 4;
        if (rows.Count == 0)
            return Phrase.Empty;

        var named = Phrase.Join("; ", rows.Take(MostNamed).Select(row => Phrase.Join(", ", row.Labels)));
        var others = rows.Count > MostNamed ? $"; and {English.Count(rows.Count - MostNamed, "more row")}" : "";
        return "Not shown, for lack of any value: " + named + others + ". The table of failures says why.";
    }

    /// <summary>How many of our numbers fit across a page.</summary>
    private static int ColumnCapacity(bool showsPublished, bool showsErrors)
    {
        if (showsPublished)
            return 4;
        return showsErrors ? 6 : 8;
    }

    /// <summary>A column for each of the cells. One of published values follows each that has any.</summary>
    private static List<NumberColumn> ColumnsOf(List<Cell> columnCells, TableShape shape, List<Comparison> comparisons)
    {
        var withPublished = comparisons.Select(row => shape.ColumnOf(Dimensions.Locate(row.Ours))).ToHashSet();
        List<NumberColumn> columns = [];
        foreach (var cell in columnCells)
        {
            columns.Add(new NumberColumn(cell, IsPublished: false));
            if (withPublished.Contains(cell))
                columns.Add(new NumberColumn(cell, IsPublished: true));
        }

        return columns;
    }

    private List<Placed<Result>> Select(TableLayout layout)
    {
        var ofMetrics = layout.Metrics.Distinct().SelectMany(metric => results[metric]);
        var passing = ofMetrics.Where(result => Dimensions.Passes(result.At, layout.Where));
        return [.. passing.Select(WithoutNeedlessMethod).DistinctBy(result => result.At)];
    }

    /// <summary>A value that all methods share is placed under none.</summary>
    private Placed<Result> WithoutNeedlessMethod(Placed<Result> result) =>
        IsShared(result) ? result with { At = result.At.With(Dimension.Method, value: "") } : result;

    private List<Metric> MetricsOf(List<Placed<Result>> shown) =>
        [.. shown.Select(result => result.Item.Metric).Distinct().Select(dimensions.MetricOf)];

    /// <summary>Whether a result is the same for all methods, and has no published value to stand beside.</summary>
    private bool IsShared(Placed<Result> result) =>
        dimensions.MetricOf(result.Item.Metric).IsSameForAllMethods && !published.Contains(result.At);

    /// <summary>Arranges a list of results, which must not be empty, in rows and columns.</summary>
    private Table Pivot(TableLayout layout, Phrase subject, List<Placed<Result>> all)
    {
        // True values get columns of their own, unless they are all that the table shows.
        var shared = all.TrueForAll(IsShared) ? [] : all.FindAll(IsShared);
        var shown = all.Except(shared).ToList();

        var cells = shown.ConvertAll(result => result.At);
        var comparisons = layout.Published ? cells.SelectMany(cell => published[cell]).ToList() : [];
        var showsPublished = comparisons.Count > 0;
        var entries = new ResultEntries(all.ConvertAll(result => result.Item), dimensions, layout.Digits);
        var shape = TableShape.Choose(layout, dimensions, cells, ColumnCapacity(showsPublished, entries.ShowsErrors));

        // Metrics stand in the layout's order, not the study's.
        var metrics = MetricsOf(shown);
        var order = dimensions.WithMetrics(metrics);
        var columns = ColumnsOf(order.Combinations(cells, shape.Columns), shape, comparisons);
        var labelColumns = shape.Rows.Select(name => LabelColumnOf(name, cells)).ToList();
        var trueValues = new TrueValueColumns(shared, shape, dimensions);

        // The metric heads its columns if nothing else does, or to tell them from the true values.
        var namesMetric = shape.Columns.Count == 0 || (shared.Count > 0 && metrics.Count == 1);
        var headings = columns.ConvertAll(column =>
            HeadingsOf(column, shape, namesMetric ? metrics[0] : null, showsPublished)
        );

        var resultsAt = shown.ToLookup(result => (shape.RowOf(result.At), shape.ColumnOf(result.At)));
        TableRow RowOf(Cell row) =>
            new TableRow(
                Labels: labelColumns.ConvertAll(column => column.LabelOf(row)),
                Entries: columns.ConvertAll(column =>
                    EntryOf(resultsAt[(row, column.At)].FirstOrDefault(), column, entries)
                )
            );

        // A row without any value is named in the notes instead. If no row has a value, their dashes stay.
        var rows = order.Combinations(cells, shape.Rows).ConvertAll(cell => (At: cell, Row: RowOf(cell)));
        var anyHasValue = rows.Exists(row => row.Row.HasValue);
        var omitted = rows.Select(row => row.Row).Where(row => anyHasValue && !row.HasValue).ToList();
        rows.RemoveAll(row => anyHasValue && !row.Row.HasValue);
        var showsDash = rows.Exists(row => row.Row.Entries.Any(entry => entry.Numeral == Numeral.Missing));

        return new Table(
            layout.Name,
            Caption: dimensions.Wording.Caption(subject, cells),
            Stubs: labelColumns.ConvertAll(column => column.Stub),
            Headings: [.. trueValues.Headings(levels: headings[0].Count), .. headings],
            Rows: rows.ConvertAll(row =>
                row.Row with
                {
                    Entries = [.. trueValues.Entries(row.At, entries), .. row.Row.Entries],
                }
            )
        )
        {
            Grouping = labelColumns.Count - 1,
            Notes = Phrase.Join(
                " ",
                [
                    .. NotesOn(metrics),
                    .. entries.Notes(comparisons, study.Outline.Seed, showsDash),
                    NoteOnOmitted(omitted),
                ]
            ),
        };
    }

    /// <summary>The headings above a column, outermost first.</summary>
    /// <param name="metric">The outermost heading, if any.</param>
    private List<Phrase> HeadingsOf(NumberColumn column, TableShape shape, Metric? metric, bool showsPublished)
    {
        var headings = shape.Columns.Select(name => dimensions.Wording.Named(name, column.At[name])).ToList();
        if (metric is not null)
            headings.Insert(0, metric.Title);
        if (showsPublished)
            headings.Add(column.IsPublished ? "Published" : "Ours");
        return headings;
    }

    private TableEntry EntryOf(Placed<Result>? result, NumberColumn column, ResultEntries entries)
    {
        if (result is null)
            return TableEntry.Blank;
        if (column.IsPublished)
            return ResultEntries.Published(published[result.At].FirstOrDefault());
        return entries.Ours(result.Item);
    }

    private LabelColumn LabelColumnOf(string dimension, List<Cell> cells)
    {
        // A family that every row shares goes into the heading, which saves a third of a phone's width.
        var style = dimensions.StyleOf(dimension);
        var family =
            style.Role == AxisRole.Generator ? Symbols.SharedFamily(cells.Select(cell => cell[dimension])) : null;
        if (family is not null)
            return new LabelColumn(new Stub(family), row => Symbols.WithoutFamily(row[dimension]));

        var stub = new Stub(dimensions.Wording.Title(dimension), Right: style.AlignsRight);
        return new LabelColumn(stub, row => dimensions.Wording.Label(dimension, row[dimension]));
    }

    /// <param name="At">Its values on the dimensions that run across.</param>
    private sealed record NumberColumn(Cell At, bool IsPublished);

    private sealed record LabelColumn(Stub Stub, Func<Cell, Phrase> LabelOf);
}
