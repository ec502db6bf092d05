using Shortfall.Studies.Results;

namespace Shortfall.Studies.Published;

/// <summary>One number that a source has published, and the result that it is to be compared with.</summary>
/// <param name="Cell">With an axis's only value where the row leaves that out.</param>
/// <param name="Unit">That of the last printed digit.</param>
/// <param name="Replications">How many its source ran.</param>
/// <param name="Line">Where it stands in its file.</param>
/// <param name="IsLiteral">Whether its cell needed no blank field filled in, and no word or test spelt anew.</param>
internal sealed record PublishedValue(
    Cell Cell,
    string Method,
    string Metric,
    double Value,
    string Printed,
    double Unit,
    int Replications,
    string Source,
    string Note,
    int Line,
    bool IsLiteral
);

/// <summary>The numbers that others have published for a study's cells.</summary>
internal sealed class PublishedTable(IReadOnlyList<PublishedValue> values, StudyOutline outline)
{
    private const double StandardErrors = 3;

    // As a share of our value.
    private const double WidestTolerance = 0.5;

    // A tolerance of one percentage point tells even the smallest rate from most others.
    private const double SmallestRate = 0.02;

    public IEnumerable<string> Metrics => values.Select(value => value.Metric);

    /// <summary>All that a comparison depends on, as texts in a fixed order.</summary>
    public IEnumerable<string> Content => values.SelectMany(TextsOf);

    /// <summary>Whether a value has a counterpart only if it names that one's cell just as the results do.</summary>
    private bool MatchesLiterally { get; init; }

    public PublishedTable MatchingLiterally() => new(values, outline) { MatchesLiterally = true };

    /// <summary>The published values that have a counterpart, in the order of the results.</summary>
    public IReadOnlyList<Comparison> Compare(IReadOnlyList<Result> results)
    {
        var counterparts = new Counterparts(outline, results);
        var matched = values.Where(value => IsMatched(value, counterparts));
        var byKey = matched.ToLookup(value => (counterparts.CellOf(value), value.Method, value.Metric));
        return [.. results.SelectMany(ours => byKey[(ours.Cell, ours.Method, ours.Metric)], Compare)];
    }

    /// <summary>The others, in the order of the file.</summary>
    public IReadOnlyList<UnmatchedRow> Unmatched(IReadOnlyList<Result> results)
    {
        var counterparts = new Counterparts(outline, results);
        var unmatched = values.Where(value => !IsMatched(value, counterparts));
        return [.. unmatched.Select(value => new UnmatchedRow(value.Line, counterparts.WhyNone(value)))];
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
            Cell.TextOf(value.Line),
        ];

    private bool IsMatched(PublishedValue value, Counterparts counterparts) =>
        counterparts.HasOne(value) && (!MatchesLiterally || counterparts.HasLiteralOne(value));

    private Verdict Judge(Result ours, double difference, double tolerance)
    {
        // A value that does not settle has no error to build a tolerance from.
        if ((ours.Marks & Marks.DoesNotSettle) != 0 || double.IsNaN(difference + tolerance))
            return Verdict.Inconclusive;
        if (Math.Abs(difference) > tolerance)
            return Verdict.Differs;
        return tolerance > WidestTolerance * SizeOf(ours) ? Verdict.Inconclusive : Verdict.Agrees;
    }

    /// <summary>What a tolerance is held against. "Never" says as much as "always", so 0 counts as 1.</summary>
    private double SizeOf(Result ours)
    {
        if (ours.Value == 0)
            return 1;
        var isRate = outline.Metrics.Any(metric => metric.Name == ours.Metric && metric.IsShare);
        return isRate ? Math.Max(ours.Value, SmallestRate) : Math.Abs(ours.Value);
    }

    private Comparison Compare(Result ours, PublishedValue theirs)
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
