using Shortfall.Documents.Tables;
using Shortfall.Documents.Text;
using Shortfall.Statistics.Specs;
using Shortfall.Studies.Reporting.Labels;
using Shortfall.Studies.Results;

namespace Shortfall.Studies.Reporting.Tables;

/// <summary>The small tables around the results: counts, failures, agreement and methods.</summary>
internal sealed class TextTables(StudyResults study, Dimensions dimensions)
{
    /// <summary>A table of a study's findings, with symbols in place of the grid's specs.</summary>
    public Table WithSymbols(Table counts)
    {
        var wording = dimensions.Wording;
        var findings = new FindingWording(study.Outline, wording);
        Phrase Worded(Phrase text) => findings.Of(text.ToString());

        // If the methods run down the side, a heading such as "garch" is a family, even if a method has that label too.
        var methodsRunDown = counts.Stubs[0].Title.ToString() == Words.Heading(Dimension.Method);
        Phrase HeadingOf(Phrase text) => (methodsRunDown ? wording.SymbolOf(text.ToString()) : null) ?? Worded(text);

        return counts with
        {
            Caption = Worded(counts.Caption).AsSentence(),
            Headings = [.. counts.Headings.Select(levels => levels.Select(HeadingOf).ToList())],
            Rows = [.. counts.Rows.Select(row => row with { Labels = [.. row.Labels.Select(Worded)] })],
        };
    }

    /// <summary>
    /// A row per method and reason, as a row per cell would bury the pattern. Null if nothing failed.
    /// </summary>
    public Table? Failures() =>
        Counts(
            study.Failures,
            "failures",
            "What was left out, and why.",
            counted: "Left out",
            "Nothing is drawn again in place of what is left out. results.csv has the count for each cell."
        );

    /// <summary>The same for what scripts warned of.</summary>
    public Table? Warnings() =>
        Counts(
            study.Warnings,
            "warnings",
            "What the scripts warned of.",
            counted: "Warned in",
            "A warning leaves nothing out. “shortfall export” has those of each replication."
        );

    public Table? Precision()
    {
        if (study.Precision is not { } table)
            return null;

        // Its first columns are named after axes, and hold their values.
        var axes = table.Stubs.Select(stub => stub.Title.ToString()).TakeWhile(IsAxis).ToList();
        return table with
        {
            Stubs = [.. axes.Select(axis => new Stub(dimensions.Wording.Title(axis))), .. table.Stubs.Skip(axes.Count)],
            Rows = [.. table.Rows.Select(row => row with { Labels = [.. row.Labels.Select(LabelOf)] })],
        };

        bool IsAxis(string name) => study.Outline.Axes.Any(axis => axis.Name == name);

        Phrase LabelOf(Phrase text, int column) =>
            column < axes.Count && !text.IsEmpty ? dimensions.Wording.Label(axes[column], text.ToString()) : text;
    }

    public Table Agreement(IReadOnlyList<Comparison> comparisons)
    {
        var methods = comparisons
            .Select(row => row.Ours.Method)
            .Distinct()
            .OrderBy(label => dimensions.Rank(Dimension.Method, label))
            .ToList();
        Phrase[] RowOf(IGrouping<string, Comparison> metric) =>
            [
                dimensions.Wording.Label(Dimension.Metric, metric.Key),
                .. methods.Select(label => AgreementCount([.. metric.Where(row => row.Ours.Method == label)])),
            ];

        var metrics = comparisons.GroupBy(row => row.Ours.Metric);
        var rows = metrics.OrderBy(metric => dimensions.Rank(Dimension.Metric, metric.Key)).Select(RowOf);
        Stub[] stubs = [new("Metric"), .. methods.Select(label => new Stub(LabelOf(label), Right: true))];
        return Table.OfText("agreement", "Published numbers that agree with ours.", stubs, rows);
    }

    /// <summary>A row for each reason, since a small grid may leave out thousands of published values.</summary>
    public Table Unmatched()
    {
        static Phrase[] RowOf(IGrouping<string, int> lines) =>
            [lines.Key, NumberText.Grouped(lines.Count()), Ranges([.. lines])];

        return Table.OfText(
            "unmatched",
            "Rows of the published file that match no result.",
            [new("Reason"), new("Rows", Right: true), new("Lines of the file")],
            study.Unmatched.GroupBy(row => row.Reason, row => row.Line).Select(RowOf)
        );
    }

    public Table Methods() =>
        Table.OfText(
            "methods",
            "The methods.",
            [new("Label"), new("Definition")],
            study.Outline.Methods.Select(method => new[] { LabelOf(method.Label), Phrase.Of(method.Spec, Face.Code) })
        );

    private Table? Counts(IEnumerable<FailureCount> counts, string name, string caption, string counted, string notes)
    {
        var failures = counts.Where(failure => failure.Count > 0).ToList();
        if (failures.Count == 0)
            return null;

        var rows = failures
            .GroupBy(failure => (failure.Method, FailureCount.PatternOf(failure.Reason), failure.Unit))
            .OrderBy(alike => dimensions.Rank(Dimension.Method, alike.Key.Method))
            .Select(alike => FailureRow([.. alike]));
        List<Stub> stubs =
        [
            new("Method"),
            new("Reason"),
            new("Cells", Right: true),
            new(counted, Right: true),
            new("At worst", Right: true),
            new("Worst cell"),
        ];
        if (failures.Exists(failure => failure.First is not null))
        {
            stubs.Add(new Stub("First", Right: true));
            notes += " “First” is the first such replication of the worst cell; “shortfall sample” prints its data.";
        }

        var shown = rows.Select(row => row[..stubs.Count]);
        var table = Table.OfText(name, caption, stubs, shown);
        return table with { Grouping = 1, Notes = notes };
    }

    /// <param name="failures">One for each cell, all with the same method, reason and unit.</param>
    private Phrase[] FailureRow(List<FailureCount> failures)
    {
        var worst = failures.MaxBy(FailureRate)!;
        var worstRate = FailureRate(worst);
        var total = failures.Sum(failure => failure.Count);
        var varying = study.Outline.Axes.Where(axis => axis.Values.Count > 1).Select(axis => axis.Name);
        return
        [
            worst.Method == "" ? "All" : LabelOf(worst.Method),
            worst.Reason,
            NumberText.Grouped(failures.Count),
            English.Count(total, singular: worst.Unit.TrimEnd('s'), plural: worst.Unit),
            worstRate < 0.0005 ? "<0.1%" : Numeral.Fixed(100 * worstRate, decimals: 1) + "%",
            Phrase.Join(", ", dimensions.Wording.Named(worst.Cell, varying)),
            worst.First is { } first ? NumberText.Format(first) : "",
        ];
    }

    private Phrase LabelOf(string method) => dimensions.Wording.Label(Dimension.Method, method);

    /// <summary>Ascending numbers, such as "2–5, 9". A long list is cut short.</summary>
    private static string Ranges(List<int> lines)
    {
        const int MostListed = 40;

        // Within a run of consecutive numbers, each is as far from its index as the others.
        var runs = lines.Index().GroupBy(line => line.Item - line.Index, line => line.Item).ToList();
        var ranges = runs.Select(run => run.Count() == 1 ? $"{run.First()}" : $"{run.First()}–{run.Last()}");
        return string.Join(", ", ranges.Take(MostListed)) + (runs.Count > MostListed ? " and so on" : "");
    }

    private static double FailureRate(FailureCount failure) =>
        (double)failure.Count / Math.Max(failure.Total, failure.Count);

    private static Phrase AgreementCount(List<Comparison> rows) => rows.Count == 0 ? "–" : VerdictCounts.Of(rows).Brief;
}
