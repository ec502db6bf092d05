using System.Text.RegularExpressions;
using Shortfall.Reports.Text;
using Shortfall.Statistics.Specs;
using Shortfall.Studies.Layout;
using Shortfall.Studies.Results;

namespace Shortfall.Reports.Tables;

/// <summary>The small tables around the results: counts, failures, agreement and methods.</summary>
internal sealed partial class TextTables(StudyResults study, Dimensions dimensions)
{
    public ReportTable Of(CountTable counts)
    {
        var wording = dimensions.Wording;

        // If the methods run down the side, a heading such as "garch" is a family, even if a method has that label too.
        var methodsRunDown = counts.Header.Count > 0 && counts.Header[0] == Words.Heading(Dimension.Method);
        Phrase HeadingOf(string text) => (methodsRunDown ? wording.SymbolOf(text) : null) ?? wording.WithSymbols(text);
        var header = counts.Header.Select(HeadingOf).ToList();
        var rows = counts.Rows.Select(row => PadRow(row, header.Count)).ToList();

        // The last columns are set as numbers if that is all they hold.
        bool HoldsNumbers(int column) => rows.Count > 0 && rows.TrueForAll(row => NumberPattern().IsMatch(row[column]));
        var stubCount = header.Count;
        while (stubCount > 1 && HoldsNumbers(stubCount - 1))
            stubCount--;

        bool AlignsRight(int column) => column > 0 && !rows.Exists(row => char.IsLetter(row[column].FirstOrDefault()));
        TableRow RowOf(List<string> row) =>
            new TableRow(
                Labels: [.. row.Take(stubCount).Select(wording.WithSymbols)],
                Entries: [.. row.Skip(stubCount).Select(EntryOf)]
            );

        return new ReportTable(
            counts.Name,
            Caption: wording.WithSymbols(counts.Caption).AsSentence(),
            Stubs: [.. header.Take(stubCount).Select((title, column) => new Stub(title, AlignsRight(column)))],
            Headings: [.. header.Skip(stubCount).Select(title => new[] { title })],
            Rows: rows.ConvertAll(RowOf)
        );
    }

    /// <summary>
    /// A row per method and reason, as a row per cell would bury the pattern. Null if nothing failed.
    /// </summary>
    public ReportTable? Failures()
    {
        var failures = study.Failures.Where(failure => failure.Count > 0).ToList();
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
            new("Left out", Right: true),
            new("At worst", Right: true),
            new("Worst cell"),
        ];
        var notes = "Nothing is drawn again in place of what is left out. results.csv has the count for each cell.";
        if (failures.Exists(failure => failure.First is not null))
        {
            stubs.Add(new Stub("First", Right: true));
            notes += " “First” is the first such replication of the worst cell; “shortfall sample” prints its data.";
        }

        var table = TableOfText(
            "failures",
            "What was left out, and why.",
            stubs,
            rows.Select(row => row.Take(stubs.Count))
        );
        return table with { Grouping = 1, Notes = notes };
    }

    public ReportTable Agreement(IReadOnlyList<Comparison> comparisons)
    {
        var methods = comparisons
            .Select(row => row.Ours.Method)
            .Distinct()
            .OrderBy(label => dimensions.Rank(Dimension.Method, label))
            .ToList();
        var rows = comparisons
            .GroupBy(row => row.Ours.Metric)
            .OrderBy(metric => dimensions.Rank(Dimension.Metric, metric.Key))
            .Select(metric =>
                methods
                    .Select(label => AgreementCount([.. metric.Where(row => row.Ours.Method == label)]))
                    .Prepend(dimensions.MetricOf(metric.Key).Title)
            );
        Stub[] stubs = [new("Metric"), .. methods.Select(label => new Stub(label, Right: true))];
        return TableOfText("agreement", "Published numbers that agree with ours.", stubs, rows);
    }

    public ReportTable Methods() =>
        TableOfText(
            "methods",
            "The methods.",
            [new("Label"), new("Definition")],
            study.Outline.Methods.Select(method => new[] { method.Label, Phrase.Of(method.Spec, Face.Code) })
        );

    /// <param name="failures">One for each cell, all with the same method, reason and unit.</param>
    private List<Phrase> FailureRow(List<FailureCount> failures)
    {
        var worst = failures.MaxBy(FailureRate)!;
        var worstRate = FailureRate(worst);
        var total = failures.Sum(failure => failure.Count);
        var varying = study.Outline.Axes.Where(axis => axis.Values.Count > 1).Select(axis => axis.Name);
        return
        [
            worst.Method == "" ? "All" : worst.Method,
            worst.Reason,
            NumberText.Grouped(failures.Count),
            English.Count(total, singular: worst.Unit.TrimEnd('s'), plural: worst.Unit),
            worstRate < 0.0005 ? "<0.1%" : Numeral.Fixed(100 * worstRate, decimals: 1) + "%",
            Phrase.Join(", ", dimensions.Wording.Named(worst.Cell, varying)),
            worst.First is { } first ? NumberText.Format(first) : "",
        ];
    }

    private static List<string> PadRow(IEnumerable<string> row, int length) =>
        [.. Enumerable.Range(0, length).Select(column => row.ElementAtOrDefault(column) ?? "")];

    private static TableEntry EntryOf(string text)
    {
        var parts = NumberPattern().Match(text).Groups;
        var numeral = Numeral.Printed(parts[1].Value);
        var inParentheses = parts[2];
        return new TableEntry(inParentheses.Success ? numeral with { Error = inParentheses.Value } : numeral);
    }

    // Such as 19, 97.5% or 19 (12); or nothing.
    [GeneratedRegex(@"^([-−]?[0-9][0-9,.]*%?|–|)(?: \(([0-9][0-9,.]*%?)\))?$")]
    private static partial Regex NumberPattern();

    private static double FailureRate(FailureCount failure) =>
        (double)failure.Count / Math.Max(failure.Total, failure.Count);

    private static Phrase AgreementCount(List<Comparison> rows) => rows.Count == 0 ? "–" : VerdictCounts.Of(rows).Brief;

    private static ReportTable TableOfText(
        string name,
        Phrase caption,
        IReadOnlyList<Stub> stubs,
        IEnumerable<IEnumerable<Phrase>> rows
    ) =>
        new ReportTable(
            name,
            caption,
            stubs,
            Headings: [],
            [.. rows.Select(row => new TableRow([.. row], Entries: []))]
        );
}
