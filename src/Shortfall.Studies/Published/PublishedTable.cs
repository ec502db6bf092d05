using Shortfall.Studies.Results;

namespace Shortfall.Studies.Published;

/// <summary>One number that a source has published, and the result that it is to be compared with.</summary>
/// <param name="Unit">That of the last printed digit.</param>
/// <param name="Replications">How many its source ran.</param>
internal sealed record PublishedValue(
    Cell Cell,
    string Method,
    string Metric,
    double Value,
    string Printed,
    double Unit,
    int Replications,
    string Source,
    string Note
);

/// <summary>The numbers that others have published for a study's cells.</summary>
internal sealed class PublishedTable(IReadOnlyList<PublishedValue> values)
{
    private const double StandardErrors = 3;

    // As a share of our value.
    private const double WidestTolerance = 0.5;

    public int Count => values.Count;

    public IEnumerable<string> Metrics => values.Select(value => value.Metric);

    /// <summary>All that a comparison depends on, as texts in a fixed order.</summary>
    public IEnumerable<string> Content => values.SelectMany(TextsOf);

    /// <summary>The published values that have a counterpart, in the order of the results.</summary>
    public IReadOnlyList<Comparison> Compare(IEnumerable<Result> results)
    {
        var byKey = values.ToLookup(value => (value.Cell, value.Method, value.Metric));
        return [.. results.SelectMany(ours => byKey[(ours.Cell, ours.Method, ours.Metric)], Compare)];
    }

    private static string[] TextsOf(PublishedValue value) =>
        [
            value.Cell.ToString(),
            value.Method,
            value.Metric,
            value.Printed,
            Cell.TextOf(value.Replications),
            value.Source,
            value.Note,
        ];

    private static Verdict Judge(Result ours, double difference, double tolerance)
    {
        // A value that does not settle has no error to build a tolerance from.
        if ((ours.Marks & Marks.DoesNotSettle) != 0 || double.IsNaN(difference + tolerance))
            return Verdict.Inconclusive;
        if (Math.Abs(difference) > tolerance)
            return Verdict.Differs;
        return tolerance > WidestTolerance * Math.Abs(ours.Value) ? Verdict.Inconclusive : Verdict.Agrees;
    }

    private static Comparison Compare(Result ours, PublishedValue theirs)
    {
        // Their error is taken to be ours, scaled to their number of replications.
        var error = ours.Mcse * Math.Sqrt(1 + (double)ours.Replications / theirs.Replications);
        var difference = ours.Value - theirs.Value;
        var tolerance = StandardErrors * error + theirs.Unit / 2;
        return new Comparison(
            ours,
            theirs.Value,
            theirs.Printed,
            error > 0 ? difference / error : double.NaN,
            Judge(ours, difference, tolerance),
            theirs.Source,
            theirs.Note
        );
    }
}
