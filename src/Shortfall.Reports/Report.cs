using Shortfall.Graph.Code;
using Shortfall.Graph.Nodes;
using Shortfall.Reports.Figures;
using Shortfall.Reports.Tables;
using Shortfall.Reports.Text;
using Shortfall.Statistics.Specs;
using Shortfall.Studies.Layout;
using Shortfall.Studies.Results;

namespace Shortfall.Reports;

/// <summary>A line in the list of how a study was run, such as its seed or an axis of its grid.</summary>
internal sealed record Setting(Phrase Name, Phrase Value);

/// <summary>The part of a report that compares our numbers with published ones.</summary>
/// <param name="Sources">What the published file says about where its numbers come from.</param>
internal sealed record PublishedSection(
    int Agree,
    int Inconclusive,
    int Total,
    Phrase Summary,
    Phrase Sources,
    IReadOnlyList<TableView> Tables
);

/// <summary>What a report shows, in reading order and in no format yet. Templates see its public properties.</summary>
internal sealed class Report
{
    private readonly Dimensions dimensions;
    private readonly Quotes quotes;
    private readonly string labelPrefix;
    private readonly List<TableView> allTables = [];

    public Report(StudyResults study, ReportLayout layout)
    {
        var outline = study.Outline;
        dimensions = new Dimensions(outline);
        quotes = new Quotes(study, layout, dimensions);
        labelPrefix = SafeName(outline.Name);
        var numbers = new ResultTables(study, dimensions);
        var texts = new TextTables(study, dimensions);
        var reserved = layout.Tables.Select(table => table.Name).ToList();

        Name = outline.Name;
        Title = outline.Title;
        List<string> sentences = [study.Findings.Headline, .. study.Findings.Details];

        // A preset may leave out the cells that the manifest's finding quotes. Then the computed one leads.
        if (layout.Finding is not null && quotes.CanFill(layout.Finding))
            sentences.Insert(0, quotes.Fill(layout.Finding, escape: text => text));
        Headline = dimensions.Wording.WithSymbols(sentences[0]);
        Details = [.. sentences.Skip(1).Select(dimensions.Wording.WithSymbols)];
        if (!string.IsNullOrWhiteSpace(outline.Description))
            Description = new MarkdownText(quotes.Fill(outline.Description, Markup.EscapeMarkdown));

        // Tables are numbered as they are added, so these statements are in reading order.
        Tallies = [.. study.Findings.CountTables.Select(counts => AddTable(texts.Of(counts), reserved))];
        Figures = [.. Draw(study, layout).Select(ViewOf)];
        var laidOut = layout.Tables.Select(table => numbers.Of(table, CaptionOf(table.Caption))).OfType<ReportTable>();
        Tables = [.. laidOut.Select(table => AddTable(table, reserved: []))];

        var failures = texts.Failures();
        if (failures is not null)
            Failures = AddTable(failures, reserved);

        if (study.Comparisons is not null)
        {
            var tables = PublishedTables(outline, layout, numbers).Prepend(texts.Agreement(study.Comparisons));
            var views = tables.Where(table => table.Rows.Count > 0).Select(table => AddTable(table, reserved));
            Published = PublishedSectionOf(study.Comparisons, [.. views]);
        }

        Settings = [.. SettingsOf(outline)];
        Methods = AddTable(texts.Methods(), reserved);
        Values = quotes.All();
    }

    public Phrase Name { get; }

    public Phrase Title { get; }

    public Phrase Headline { get; }

    public IReadOnlyList<Phrase> Details { get; }

    public MarkdownText? Description { get; }

    public IReadOnlyList<TableView> Tallies { get; }

    public IReadOnlyList<FigureView> Figures { get; }

    public IReadOnlyList<TableView> Tables { get; }

    public TableView? Failures { get; }

    public PublishedSection? Published { get; }

    public IReadOnlyList<Setting> Settings { get; }

    public TableView Methods { get; }

    public IReadOnlyList<Quote> Values { get; }

    internal IReadOnlyList<TableView> AllTables => allTables;

    private static string SafeName(string name) =>
        string.Concat(name.Select(letter => char.IsAsciiLetterOrDigit(letter) || letter == '_' ? letter : '-'));

    /// <summary>A table for each metric whose published values are not all in the layout's own tables.</summary>
    private static IEnumerable<ReportTable> PublishedTables(
        StudyOutline outline,
        ReportLayout layout,
        ResultTables numbers
    )
    {
        var shownInFull = layout
            .Tables.Where(table => table.Published && table.Where.Count == 0)
            .SelectMany(table => table.Metrics)
            .ToHashSet();
        foreach (var metric in outline.Metrics.Where(metric => !shownInFull.Contains(metric.Name)))
        {
            var table = numbers.BesidePublished(metric);
            if (table is not null)
            {
                yield return table with
                {
                    FoldAbove = 12,
                };
            }
        }
    }

    private static PublishedSection PublishedSectionOf(IReadOnlyList<Comparison> comparisons, List<TableView> tables)
    {
        var counts = VerdictCounts.Of(comparisons);
        var sources = comparisons.Where(row => row.Source != "").GroupBy(row => row.Source);
        return new PublishedSection(
            counts.Agree,
            counts.Inconclusive,
            Total: comparisons.Count,
            Summary: counts.Sentence,
            Sources: Phrase.Join(" ", sources.Select(Citation)),
            tables
        );
    }

    /// <summary>Such as "Source: Smith 2020 (table 1; table 2)."</summary>
    private static Phrase Citation(IGrouping<string, Comparison> source)
    {
        var notes = source
            .SelectMany(row => row.Note.Split(';', StringSplitOptions.TrimEntries))
            .Where(note => note != "");
        var listed = string.Join("; ", notes.Distinct().Order(StringComparer.Ordinal));
        return listed == "" ? $"Source: {source.Key}." : $"Source: {source.Key} ({listed}).";
    }

    private IEnumerable<Setting> SettingsOf(StudyOutline outline)
    {
        yield return new Setting("Kind", outline.Kind);
        if (outline.Replications > 0)
        {
            var count = NumberText.Grouped(outline.Replications);
            yield return new Setting("Replications", $"{count}, seed {outline.Seed}");
        }

        foreach (var (key, value) in outline.Settings)
        {
            var isSpec = value.Contains('(');
            yield return new Setting(Words.Heading(key), Phrase.Of(value, isSpec ? Face.Code : Face.Plain));
        }

        foreach (var axis in outline.Axes)
        {
            var values = ListOfValues(axis);
            if (!values.IsEmpty)
                yield return new Setting(dimensions.Wording.Title(axis.Name), values);
        }
    }

    private Phrase ListOfValues(Axis axis)
    {
        const int MostListed = 20;
        var values = axis.Values.Where(value => value != "");
        var labels = values.Select(value => dimensions.Wording.Label(axis.Name, value)).ToList();
        if (labels.Count <= MostListed)
            return Phrase.Join("; ", labels);
        return $"{English.Count(labels.Count, "value")} from " + labels[0] + " to " + labels[^1];
    }

    private FigureView ViewOf(Figure figure, int index) =>
        new FigureView(figure, number: index + 1, label: $"fig:{labelPrefix}:{figure.Name}");

    private IEnumerable<Figure> Draw(StudyResults study, ReportLayout layout)
    {
        var palette = new Palette(study.Outline);
        var metrics = new MetricFigures(study, dimensions, palette);
        var curves = new CurveFigures(study, dimensions, palette);
        foreach (var figure in layout.Figures)
        {
            var caption = CaptionOf(figure.Caption);
            var sketch = figure.Type switch
            {
                FigureType.Histogram => curves.Histogram(figure, caption),
                FigureType.Box => curves.Box(figure, caption),
                FigureType.Zip => curves.Zip(figure, caption),
                FigureType.Null => curves.Null(figure, caption),
                FigureType.Density => metrics.Density(figure, caption),
                _ => metrics.Line(figure, caption),
            };
            if (sketch is not null)
                yield return sketch.Finish(figure.Name);
        }
    }

    private Phrase? CaptionOf(string? caption) =>
        caption is null ? null : (Phrase)quotes.Fill(caption.Trim(), escape: text => text);

    /// <summary>Gives a table the next number. If its file name is taken, it gets a suffix such as "-2".</summary>
    /// <param name="reserved">The names of the manifest's own tables, which keep theirs.</param>
    private TableView AddTable(ReportTable table, IReadOnlyList<string> reserved)
    {
        var taken = reserved.Concat(allTables.Select(view => view.Name)).ToHashSet(StringComparer.OrdinalIgnoreCase);
        var stem = SafeName(table.Name);
        var name = stem;
        for (var suffix = 2; taken.Contains(name); suffix++)
            name = $"{stem}-{suffix}";

        var renamed = table with { Name = name };
        var added = new TableView(renamed, number: allTables.Count + 1, label: $"tab:{labelPrefix}:{name}");
        allTables.Add(added);
        return added;
    }
}
