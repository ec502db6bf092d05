using Shortfall.Documents;
using Shortfall.Documents.Figures;
using Shortfall.Documents.Tables;
using Shortfall.Documents.Text;
using Shortfall.Statistics.Specs;
using Shortfall.Studies.Layout;
using Shortfall.Studies.Reporting.Figures;
using Shortfall.Studies.Reporting.Labels;
using Shortfall.Studies.Reporting.Tables;
using Shortfall.Studies.Results;

namespace Shortfall.Studies.Reporting;

/// <summary>Arranges a study's results as its manifest lays them out.</summary>
internal sealed class StudyDocument
{
    private readonly StudyResults study;
    private readonly ReportLayout layout;
    private readonly Dimensions dimensions;
    private readonly Quotes quotes;
    private readonly TextTables texts;
    private readonly HashSet<string> tableNames = new(StringComparer.OrdinalIgnoreCase);
    private readonly HashSet<string> figureNames = new(StringComparer.OrdinalIgnoreCase);

    private StudyDocument(StudyResults study, ReportLayout layout)
    {
        this.study = study;
        this.layout = layout;
        dimensions = new Dimensions(study.Outline, layout.Labels);
        quotes = new Quotes(study, layout, dimensions);
        texts = new TextTables(study, dimensions);

        // The manifest's own tables and figures keep their names.
        figureNames.UnionWith(layout.Figures.Select(figure => figure.Name));
        tableNames.UnionWith(layout.Tables.Select(table => table.Name));
    }

    /// <param name="stepFiles">What the study's steps have written, with their paths in the report's folder.</param>
    public static Document Of(StudyResults study, ReportLayout layout, IReadOnlyList<OutputFile>? stepFiles = null) =>
        new StudyDocument(study, layout).Build(stepFiles ?? []);

    private Document Build(IReadOnlyList<OutputFile> stepFiles)
    {
        var outline = study.Outline;
        List<string> sentences = [study.Findings.Headline, .. study.Findings.Details];

        // A preset may leave out the cells that the manifest's finding quotes. Then the computed one leads.
        if (layout.Finding is not null && quotes.CanFill(layout.Finding))
            sentences.Insert(0, quotes.Fill(layout.Finding, escape: text => text));

        var findings = new FindingWording(outline, dimensions.Wording);
        var failures = texts.Failures();
        return new Document
        {
            Name = outline.Name,
            Title = outline.Title,
            Headline = findings.Of(sentences[0]),
            Details = [.. sentences.Skip(1).Select(findings.Of)],
            Description = string.IsNullOrWhiteSpace(outline.Description)
                ? null
                : new MarkdownText(quotes.Fill(outline.Description, Markup.EscapeMarkdown)),
            LeadingTables = [.. study.Findings.CountTables.Select(texts.WithSymbols).Select(WithFreeName)],
            Figures = [.. Draw(), .. StepFiles.Figures(stepFiles).Select(WithFreeName)],
            Tables =
            [
                .. layout.Tables.Select(TableOf).OfType<Table>(),
                .. StepFiles.Tables(stepFiles).Select(WithFreeName),
                .. new[] { texts.Precision(), texts.Warnings() }.OfType<Table>().Select(WithFreeName),
            ],
            Failures = failures is null ? null : WithFreeName(failures),
            Published = study.Comparisons is null ? null : PublishedSectionOf(study.Comparisons),
            Settings = [.. SettingsOf(outline)],
            Methods = WithFreeName(texts.Methods()),
            Values = quotes.All(),
            Fragments = layout.Fragments,
            Csv = ResultFiles.Results(study),
        };
    }

    /// <summary>A table for each metric whose published values are not all in the layout's own tables.</summary>
    private IEnumerable<Table> PublishedTables()
    {
        var shownInFull = layout
            .Tables.Where(table => table.Published && table.Where.Count == 0)
            .SelectMany(table => table.Metrics)
            .ToHashSet();
        foreach (var metric in study.Outline.Metrics.Where(metric => !shownInFull.Contains(metric.Name)))
        {
            var beside = new TableLayout($"published-{metric.Name}", [metric.Name]) { Published = true };
            var table = new ResultTable(study, beside, layout.Labels).BesidePublished();
            if (table is not null)
            {
                yield return table with
                {
                    FoldAbove = 12,
                };
            }
        }
    }

    private PublishedSection PublishedSectionOf(IReadOnlyList<Comparison> comparisons)
    {
        List<Table> tables = [texts.Agreement(comparisons), .. PublishedTables(), texts.Unmatched()];
        tables.RemoveAll(table => table.Rows.Count == 0);
        var counts = VerdictCounts.Of(comparisons);
        var sources = comparisons.Where(row => row.Source != "").GroupBy(row => row.Source);
        return new PublishedSection(
            counts.Agree,
            counts.Inconclusive,
            Total: comparisons.Count,
            Summary: counts.Sentence,
            Sources: Phrase.Join(" ", sources.Select(Citation)),
            Tables: [.. tables.Select(WithFreeName)]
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
            var text = Phrase.Of(value, isSpec ? Face.Code : Face.Plain);
            var label = key == "baseline" ? layout.Labels.GetValueOrDefault(new(Dimension.Method, value)) : null;
            yield return new Setting(Words.Heading(key), label ?? text);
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

    private Table? TableOf(TableLayout table) =>
        new ResultTable(study, table, layout.Labels).ToTable(CaptionOf(table.Caption));

    private IEnumerable<Figure> Draw()
    {
        var figures = new StudyFigures(study, layout.Labels);
        foreach (var figure in layout.Figures)
        {
            var sketch = figures.Of(figure, CaptionOf(figure.Caption));
            if (sketch is not null)
                yield return sketch.Finish(figure.Name);
        }
    }

    private Phrase? CaptionOf(string? caption) =>
        caption is null ? null : (Phrase)quotes.Fill(caption.Trim(), escape: text => text);

    private Table WithFreeName(Table table) => table with { Name = FreeName(table.Name, tableNames) };

    private Figure WithFreeName(Figure figure) => figure with { Name = FreeName(figure.Name, figureNames) };

    /// <summary>Takes a name. If it is taken already, it gets a suffix such as "-2".</summary>
    private static string FreeName(string wanted, HashSet<string> taken)
    {
        const int LongestStem = 200;
        var stem = Document.SafeName(wanted[..Math.Min(wanted.Length, LongestStem)]);
        var name = stem;
        for (var suffix = 2; !taken.Add(name); suffix++)
            name = $"{stem}-{suffix}";
        return name;
    }
}
