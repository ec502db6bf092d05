using Shortfall.Documents.Tables;
using Shortfall.Documents.Text;
using Shortfall.Studies.Layout;
using Shortfall.Studies.Reporting.Labels;
using Shortfall.Studies.Results;

namespace Shortfall.Studies.Reporting.Tables;

/// <summary>Makes one table of numbers, by arranging a study's results in rows and columns.</summary>
internal sealed class ResultTable
{
    private readonly StudyResults study;
    private readonly Dimensions dimensions;
    private readonly TableLayout layout;
    private readonly ILookup<Cell, Comparison> published;

    public ResultTable(StudyResults whole, TableLayout layout, IReadOnlyDictionary<LabelTarget, Phrase>? labels = null)
    {
        this.layout = layout;
        study = Selection.Of(whole, layout.Where, [.. layout.Panels, .. layout.Rows, .. layout.Columns], layout.Order);
        dimensions = new Dimensions(study.Outline, labels);
        published = (study.Comparisons ?? []).ToLookup(row => Dimensions.Locate(row.Ours));
    }

    /// <summary>Null if no result passes the layout's filters.</summary>
    public Table? ToTable(Phrase? caption)
    {
        var shown = Select(layout.Metrics);
        if (shown.Count == 0)
            return null;

        var metrics = MetricsOf(shown);
        var table = Pivot(caption ?? ListOfTitles(metrics), shown);
        if (caption is null || metrics.Count > 1)
            return table;

        // Neither the user's caption nor a heading need name a single metric, so the notes do.
        return table with
        {
            Notes = Phrase.Join(" ", [ListOfTitles(metrics).AsSentence(), table.Notes]),
        };
    }

    /// <summary>The results of the layout's one metric that have a published value. Null if none has.</summary>
    public Table? BesidePublished()
    {
        var metric = dimensions.MetricOf(layout.Metrics.Single());
        var shown = Select(layout.Metrics).FindAll(result => published.Contains(result.At)).ConvertAll(WithoutVerdicts);
        if (shown.Count == 0)
            return null;

        // A bias is read against the true value.
        if (metric.Goal == Goal.NearZero)
        {
            var cells = shown.Select(result => result.Item.Cell).ToHashSet();
            var sharedMetrics = study.Outline.Metrics.Where(other => other.IsSameForAllMethods);
            var trueValues = Select(sharedMetrics.Select(other => other.Name));
            shown.AddRange(trueValues.Where(result => IsShared(result) && cells.Contains(result.Item.Cell)));
        }

        return Pivot(TitleOf(metric.Name) + ", ours and as published", shown);
    }

    // Beside published values, "best" or "below nominal" would distract from where the two differ.
    private static Placed<Result> WithoutVerdicts(Placed<Result> placed)
    {
        var marks = placed.Item.Marks & (Marks.DoesNotSettle | Marks.InfiniteError);
        return new Placed<Result>(placed.At, placed.Item with { Marks = marks });
    }

    /// <summary>Such as "Bias, variance and RMSE".</summary>
    private Phrase ListOfTitles(List<Metric> metrics)
    {
        var later = metrics.Skip(1).Select(metric => TitleOf(metric.Name).InSentence());
        return Phrase.List([TitleOf(metrics[0].Name), .. later]);
    }

    private Phrase TitleOf(string metric) =>
        dimensions.Wording.Label(Dimension.Metric, metric) + (layout.Percent.Contains(metric) ? "\u00A0(%)" : "");

    /// <summary>A value that stands alone, as a heading does.</summary>
    private Phrase Named(string dimension, Cell cell) =>
        dimension == Dimension.Metric ? TitleOf(cell[dimension]) : dimensions.Wording.Named(dimension, cell[dimension]);

    /// <summary>Such as "Panel A: n = 250", for each panel that the rows are in, if any.</summary>
    private Dictionary<Cell, Phrase> PanelHeadings(TableShape shape, IEnumerable<Cell> rows)
    {
        const int Letters = 26;
        var panels = shape.Panels.Count == 0 ? [] : rows.Select(shape.PanelOf).Distinct().ToList();
        Dictionary<Cell, Phrase> headings = [];
        foreach (var (index, panel) in panels.Index())
        {
            var mark = panels.Count <= Letters ? $"{(char)('A' + index)}" : $"{index + 1}";
            var values = Phrase.Join(", ", shape.Panels.Select(name => Named(name, panel)));
            headings[panel] = Phrase.Join(": ", [$"Panel {mark}", values]);
        }

        return headings;
    }

    private static IEnumerable<Phrase> NotesOn(List<Metric> metrics) =>
        metrics.Select(metric => metric.Note).OfType<string>().Select(note => (Phrase)note);

    private static Phrase NoteOnOmitted(List<Phrase> rows)
    {
        const int MostNamed = 4;
        if (rows.Count == 0)
            return Phrase.Empty;

        var named = Phrase.Join("; ", rows.Take(MostNamed));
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

    private List<Placed<Result>> Select(IEnumerable<string> metrics)
    {
        var results = metrics.Distinct().SelectMany(metric => study.Results.Where(result => result.Metric == metric));
        var placed = results.Select(result => new Placed<Result>(Dimensions.Locate(result), result));
        return [.. placed.Select(WithoutNeedlessMethod).DistinctBy(result => result.At)];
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
    private Table Pivot(Phrase subject, List<Placed<Result>> all)
    {
        // True values get columns of their own, unless they are all that the table shows.
        var shared = all.TrueForAll(IsShared) ? [] : all.FindAll(IsShared);
        var shown = all.Except(shared).ToList();

        var cells = shown.ConvertAll(result => result.At);
        var comparisons = layout.Published ? cells.SelectMany(cell => published[cell]).ToList() : [];
        var showsPublished = comparisons.Count > 0;
        var entries = new ResultEntries(all.ConvertAll(result => result.Item), dimensions, layout);
        var showsErrorsBeside = entries.HasErrors && layout.Errors == ErrorPlace.Beside;
        var shape = TableShape.Choose(layout, dimensions, cells, ColumnCapacity(showsPublished, showsErrorsBeside));

        // Metrics stand in the layout's order, not the study's.
        var metrics = MetricsOf(shown);
        var order = dimensions.WithMetrics(metrics);
        var columns = ColumnsOf(order.Combinations(cells, shape.Columns), shape, comparisons);
        var labelColumns = shape
            .Stubs.Select(name => LabelColumnOf(name, cells))
            .DefaultIfEmpty(LabelColumn.Blank)
            .ToList();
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

        Phrase NameOf(Cell at, TableRow row) =>
            Phrase.Join(", ", [.. shape.Panels.Select(name => Named(name, at)), .. row.Labels]);

        // A row without any value is named in the notes instead. If no row has a value, their dashes stay.
        var rows = order.Combinations(cells, shape.Rows).ConvertAll(cell => (At: cell, Row: RowOf(cell)));
        var anyHasValue = rows.Exists(row => row.Row.HasValue);
        var omitted = rows.Where(row => anyHasValue && !row.Row.HasValue)
            .Select(row => NameOf(row.At, row.Row))
            .ToList();
        rows.RemoveAll(row => anyHasValue && !row.Row.HasValue);
        var showsDash = rows.Exists(row => row.Row.Entries.Any(entry => entry.Numeral == Numeral.Missing));
        var panels = PanelHeadings(shape, rows.Select(row => row.At));

        return new Table(
            layout.Name,
            Caption: dimensions.Wording.Caption(subject, cells),
            Stubs: labelColumns.ConvertAll(column => column.Stub),
            Headings: [.. trueValues.Headings(levels: headings[0].Count), .. headings],
            Rows: rows.ConvertAll(row =>
                row.Row with
                {
                    Entries = [.. trueValues.Entries(row.At, entries), .. row.Row.Entries],
                    Panel = panels.GetValueOrDefault(shape.PanelOf(row.At)),
                }
            )
        )
        {
            Grouping = labelColumns.Count - 1,
            ErrorsBelow = layout.Errors == ErrorPlace.Below,
            Splits = layout.Split,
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
        var headings = shape.Columns.Select(name => Named(name, column.At)).ToList();
        if (metric is not null)
            headings.Insert(0, TitleOf(metric.Name));
        if (showsPublished)
            headings.Add(column.IsPublished ? "Published" : "Ours");
        return headings;
    }

    private TableEntry EntryOf(Placed<Result>? result, NumberColumn column, ResultEntries entries)
    {
        if (result is null)
            return TableEntry.Blank;
        if (column.IsPublished)
            return entries.Published(published[result.At].FirstOrDefault());
        return entries.Ours(result.Item);
    }

    private LabelColumn LabelColumnOf(string dimension, List<Cell> cells)
    {
        // A family that every row shares goes into the heading, which saves a third of a phone's width.
        var style = dimensions.StyleOf(dimension);
        var values = cells.Select(cell => cell[dimension]).Distinct().ToList();
        var isRenamed = dimensions.Wording.HasOwnWords(dimension);
        var family = style.Role == AxisRole.Generator && !isRenamed ? Symbols.SharedFamily(values) : null;
        if (family is not null)
            return new LabelColumn(new Stub(family), row => Symbols.WithoutFamily(row[dimension]));

        var stub = new Stub(dimensions.Wording.Title(dimension), Right: style.AlignsRight);
        if (dimension == Dimension.Metric)
            return new LabelColumn(stub, row => TitleOf(row[dimension]));
        return new LabelColumn(stub, row => dimensions.Wording.Label(dimension, row[dimension]));
    }

    /// <param name="At">Its values on the dimensions that run across.</param>
    private sealed record NumberColumn(Cell At, bool IsPublished);

    private sealed record LabelColumn(Stub Stub, Func<Cell, Phrase> LabelOf)
    {
        /// <summary>For a table whose rows need no label, since every format starts a row with one.</summary>
        public static LabelColumn Blank { get; } = new(new Stub(Phrase.Empty), _ => Phrase.Empty);
    }
}
