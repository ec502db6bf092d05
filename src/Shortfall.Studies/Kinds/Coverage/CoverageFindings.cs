using System.Globalization;
using Shortfall.Documents.Tables;
using Shortfall.Documents.Text;
using Shortfall.Statistics;
using Shortfall.Statistics.Specs;
using Shortfall.Studies.Kinds.Summarizing;
using Shortfall.Studies.Results;
using static Shortfall.Studies.Kinds.Coverage.CoverageMetrics;

namespace Shortfall.Studies.Kinds.Coverage;

/// <summary>Says how far each method's coverage is from the nominal one, and on which side it misses.</summary>
internal sealed class CoverageFindings(IReadOnlyList<Method> methods, Tail tail, IReadOnlyList<Result> results)
{
    private const int MethodsInHeadline = 4;
    private const double SmallestShareMentioned = 0.001;

    private readonly ILookup<(string Method, string Metric), Result> usable = results
        .Where(result => !double.IsNaN(result.Value))
        .ToLookup(result => (result.Method, result.Metric));

    public static IReadOnlyList<string> ValueNames(IEnumerable<Method> methods) =>
        ["cells", .. methods.SelectMany(method => new[] { $"below-{method.Label}", $"above-{method.Label}" })];

    public Findings Conclude(IReadOnlyList<FailureCount> failures)
    {
        Dictionary<string, string> values = new()
        {
            ["cells"] = NumberText.Grouped(results.DistinctBy(result => result.Cell).Count()),
        };
        foreach (var (label, _) in methods)
        {
            values[$"below-{label}"] = Marked(label, Marks.BelowNominal).ToString();
            values[$"above-{label}"] = Marked(label, Marks.AboveNominal).ToString();
        }

        List<string> ranked =
        [
            .. methods.Select(method => method.Label).Where(label => Coverages(label).Any()).OrderBy(MeanDistance),
        ];
        return ranked.Count == 0
            ? new Findings("No method gave an interval.", Details: [], CountTables: [], values)
            : new Findings(
                Headline(ranked) + LeftOut.Sentence(ranked.Take(MethodsInHeadline).SelectMany(Coverages)),
                [.. Cautions(failures)],
                [Departures(ranked)],
                values
            );
    }

    private static double Nominal(Result result) =>
        double.Parse(result.Cell[Covered.NominalAxis!], CultureInfo.InvariantCulture);

    private static string Points(double share) => Share.Points(share).ToString();

    private IEnumerable<Result> Coverages(string label) => usable[(label, Covered.Name)];

    private Numeral Marked(string label, Marks marks) =>
        Numeral.Count(
            Coverages(label).Count(result => (result.Marks & (Marks.BelowNominal | Marks.AboveNominal)) == marks)
        );

    private double MeanDistance(string label) =>
        Coverages(label).Average(result => Math.Abs(result.Value - Nominal(result)));

    private string Headline(List<string> ranked)
    {
        var named = ranked.Take(MethodsInHeadline);
        var rest = ranked.Count > MethodsInHeadline ? "; the other methods are further off" : "";
        var confidences = results.Select(result => result.Cell[Covered.NominalAxis!]).Distinct().ToList();
        if (confidences.Count != 1)
        {
            var gaps = English.List(named.Select(label => $"{Points(MeanDistance(label))} points for “{label}”"));
            return $"On average, coverage is off its nominal value by {gaps}{rest}.";
        }

        var confidence = decimal.Parse(confidences[0], NumberStyles.Float, CultureInfo.InvariantCulture);
        var first = $"“{ranked[0]}” covers {Range(ranked[0])}";
        var others = named.Skip(1).Select(label => $"“{label}” {Range(label)}");
        return $"At a nominal {NumberText.Format(100 * confidence)}%, {English.List([first, .. others])}{rest}.";
    }

    private string Range(string label)
    {
        var least = Points(Coverages(label).Min(result => result.Value));
        var most = Points(Coverages(label).Max(result => result.Value));
        return least == most ? $"{least}%" : $"{least}–{most}%";
    }

    private IEnumerable<string> Cautions(IReadOnlyList<FailureCount> failures)
    {
        if (results.Any(result => result.Metric == Length.Name && result.Marks != Marks.None))
            yield return "The tails are so heavy that some mean lengths do not settle; go by the median length there.";
        var byUnit = failures.GroupBy(failure => failure.Unit).OrderBy(unit => unit.Key, StringComparer.Ordinal);
        foreach (var unit in byUnit)
        {
            var (share, method) = unit.GroupBy(failure => (failure.Cell, failure.Method)).Max(FailedShare);
            var which = $"the {unit.Key} of “{method}”";
            if (share >= SmallestShareMentioned)
                yield return $"Up to {Points(share)}% of {which} failed in a cell, and are left out.";
        }
    }

    /// <param name="reasons">The failures of one method in one cell.</param>
    private static (double Share, string Method) FailedShare(IEnumerable<FailureCount> reasons)
    {
        var first = reasons.First();
        return ((double)reasons.Sum(failure => failure.Count) / first.Total, first.Method);
    }

    private Table Departures(List<string> ranked) =>
        Table.Of(
            name: "departures",
            caption: "Cells whose coverage is significantly below or above the nominal value; "
                + "the mean distance from it, in percentage points; "
                + "and the mean share of intervals that lie wholly on the mild or on the severe side of the true ES.",
            labels: ["Method"],
            numbers: ["Below", "Consistent", "Above", "Mean distance", "Too mild", "Too severe"],
            rows: ranked.Select(label => TableRow.Of([label], DeparturesOf(label)))
        );

    private Numeral[] DeparturesOf(string label) =>
        [
            Marked(label, Marks.BelowNominal),
            Marked(label, Marks.None),
            Marked(label, Marks.AboveNominal),
            Share.Points(MeanDistance(label)),
            Missed(label, tail),
            Missed(label, tail.Opposite()),
        ];

    /// <summary>The mean share of intervals that have the true ES on this side of them.</summary>
    private Numeral Missed(string label, Tail side)
    {
        var metric = side == Tail.Lower ? MissBelow : MissAbove;
        var shares = usable[(label, metric.Name)];
        return shares.Any() ? Share.Percent(shares.Average(result => result.Value)) : Numeral.Blank;
    }
}
