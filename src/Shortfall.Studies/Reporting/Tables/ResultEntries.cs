using Shortfall.Documents.Tables;
using Shortfall.Documents.Text;
using Shortfall.Studies.Layout;
using Shortfall.Studies.Published;
using Shortfall.Studies.Reporting.Labels;
using Shortfall.Studies.Results;

namespace Shortfall.Studies.Reporting.Tables;

/// <summary>
/// Writes the numbers of one table: their digits, the signs beside them, and the notes that explain those.
/// </summary>
internal sealed class ResultEntries
{
    private const string LeftOut = "§";
    private const string Differs = "≠";
    private const string Inconclusive = "?";

    private static readonly (Marks Mark, string Sign, string Note)[] Signs =
    [
        (Marks.BelowNominal, "↓", "Significantly below the nominal value."),
        (Marks.AboveNominal, "↑", "Significantly above the nominal value."),
        (
            Marks.Infinite,
            "†",
            "Infinite in theory, so the simulated value does not settle; "
                + "prefer a metric of absolute errors or a median."
        ),
        (
            Marks.Unsteady,
            "¶",
            "In this run some fitted tails had no mean, and others nearly none, so the value does not settle; "
                + "prefer a median."
        ),
        (
            Marks.InfiniteError,
            "‡",
            "The standard error is infinite in theory, so the one shown understates the uncertainty."
        ),
    ];

    private readonly List<Result> results;
    private readonly TableLayout layout;
    private readonly Dictionary<string, Func<Result, Numeral>> formatByMetric;

    // A sign on most of the numbers would single out none, so then one note speaks for all.
    private readonly bool marksFailures;

    /// <param name="results">All that the table shows.</param>
    public ResultEntries(List<Result> results, Dimensions dimensions, TableLayout layout)
    {
        this.layout = layout;
        this.results = results;
        formatByMetric = results
            .GroupBy(result => result.Metric)
            .ToDictionary(group => group.Key, group => FormatFor(dimensions.MetricOf(group.Key), [.. group]));
        marksFailures = 2 * results.Count(HasManyFailures) <= results.Count;
    }

    public bool HasErrors => results.Exists(HasError);

    public TableEntry Published(Comparison? comparison)
    {
        if (comparison is null)
            return TableEntry.Blank;
        var numeral = Numeral.Printed(
            layout.Percent.Contains(comparison.Ours.Metric)
                ? PublishedNumbers.Shifted(comparison.Printed, places: 2)
                : comparison.Printed
        );
        return comparison.Verdict switch
        {
            Verdict.Differs => new TableEntry(numeral, Marks: Differs, Tone: "differs"),
            Verdict.Inconclusive => new TableEntry(numeral, Marks: Inconclusive),
            _ => new TableEntry(numeral),
        };
    }

    public TableEntry Ours(Result result)
    {
        if (double.IsNaN(result.Value))
            return new TableEntry(Numeral.Missing);

        var signs = string.Concat(Signs.Where(sign => result.Marks.HasFlag(sign.Mark)).Select(sign => sign.Sign));
        if (marksFailures && HasManyFailures(result))
            signs += LeftOut;
        var numeral = formatByMetric[result.Metric](result);
        if (layout.Errors == ErrorPlace.None)
            numeral = numeral with { Error = null };
        return new TableEntry(numeral, signs, Bold: result.Marks.HasFlag(Marks.Best), Tone: ToneOf(result));
    }

    /// <param name="comparisons">Those whose published values the table shows.</param>
    /// <param name="showsDash">Whether a missing value is among the rows that the table keeps.</param>
    public IEnumerable<Phrase> Notes(List<Comparison> comparisons, ulong seed, bool showsDash)
    {
        if (HasErrors)
            yield return NoteOnErrors();
        yield return Words.Replications(results, seed);
        if (AnyHas(Marks.Best))
            yield return "Bold: better than each other method, by a significant paired difference.";
        foreach (var sign in Signs.Where(sign => AnyHas(sign.Mark)))
            yield return $"{sign.Sign}\u00A0{sign.Note}";

        if (!marksFailures)
        {
            var percent = Numeral.Fixed(100 * results.Max(result => result.FailureRate), decimals: 1);
            yield return $"Up to {percent}% of a cell’s replications were left out.";
        }
        else if (results.Exists(HasManyFailures))
        {
            yield return $"{LeftOut}\u00A0At least 1% of the replications were left out.";
        }

        if (showsDash)
            yield return "–\u00A0No value; the table of failures says why.";
        if (comparisons.Exists(row => row.Verdict == Verdict.Differs))
            yield return $"{Differs}\u00A0Differs from ours by more than Monte Carlo error.";
        if (comparisons.Exists(row => row.Verdict == Verdict.Inconclusive))
            yield return $"{Inconclusive}\u00A0Inconclusive: our number is too uncertain to confirm or refute it.";

        var sources = comparisons.Select(row => row.Source).Where(source => source != "").Distinct().ToList();
        if (sources.Count > 0)
            yield return $"Published values: {string.Join(", ", sources)}.";
    }

    private Phrase NoteOnErrors()
    {
        if (layout.Errors != ErrorPlace.None)
            return "Monte Carlo standard errors in parentheses.";
        var numerals = results.Where(HasError).Select(result => formatByMetric[result.Metric](result));
        var largest = numerals.MaxBy(numeral => numeral.StandardError)!.Error;
        return largest is null ? Phrase.Empty : "The largest Monte Carlo standard error is " + largest + ".";
    }

    /// <param name="shown">The table's results of this metric.</param>
    private Func<Result, Numeral> FormatFor(Metric metric, List<Result> shown)
    {
        var inPercent = layout.Percent.Contains(metric.Name);
        var scale = inPercent ? 100 : 1;
        var digits = layout.Digits;
        if (metric.IsShare && digits is null)
        {
            var mostArePrecise = 2 * shown.Count(result => result.Mcse < 0.001) > shown.Count;
            digits = (mostArePrecise ? 4 : 3) - (inPercent ? 2 : 0);
        }

        var usual = Numeral.UsualDecimals(shown.Select(result => scale * result.Mcse));
        return result =>
        {
            var exact = scale * result.Value;
            var printed = inPercent && digits is not null ? Share.InPercent(result.Value, digits.Value) : exact;
            return Numeral.Of(printed, scale * result.Mcse, digits, usual) with { Number = exact };
        };
    }

    private static bool HasError(Result result) => result.Mcse > 0 && double.IsFinite(result.Value);

    private static string ToneOf(Result result)
    {
        if (result.Marks.HasFlag(Marks.BelowNominal))
            return "low";
        return result.Marks.HasFlag(Marks.AboveNominal) ? "high" : "";
    }

    private static bool HasManyFailures(Result result) =>
        result.FailureRate >= Result.ManyFailures && !double.IsNaN(result.Value);

    private bool AnyHas(Marks mark) => results.Exists(result => result.Marks.HasFlag(mark));
}
