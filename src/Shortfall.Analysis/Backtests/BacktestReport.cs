using Shortfall.Data;

namespace Shortfall.Analysis.Backtests;

/// <summary>All the backtests of one file, and what there is to say about them.</summary>
/// <param name="File">What messages call the file.</param>
/// <param name="Decisions">What was decided for the user.</param>
/// <param name="Doubts">Reasons to distrust a result, and series that were left out.</param>
public sealed record BacktestReport(
    string File,
    DataSet Data,
    IReadOnlyList<string> Decisions,
    IReadOnlyList<string> Doubts
)
{
    internal IReadOnlyList<SeriesBacktest> Series { get; init; } = [];

    internal IEnumerable<string> Notes => Decisions.Concat(Data.Notes).Concat(Data.Assumptions).Distinct();

    internal IReadOnlyList<string> Warnings => [.. DataWording.Warnings(Data), .. Doubts];

    public IEnumerable<string> FirstWarnings() => DataWording.Shorten(Warnings);

    /// <summary>
    /// Whether a method gave no forecast at all, or a user's test did nothing but fail. A rejection is an answer, not a
    /// failure. Among the defaults, some method may well not suit the data, so they fail only together.
    /// </summary>
    public bool HasFailed(bool areMethodsNamed)
    {
        var methods = Series.SelectMany(series => series.Methods);
        static bool GaveNothing(MethodBacktest method) => method.Record.Count == 0;
        var tests = methods.SelectMany(method => method.Tests).GroupBy(test => test.Name, test => test.Result);
        if (tests.Any(results => results.Any(result => result.IsFailure) && !results.Any(result => result.IsDefined)))
            return true;
        return areMethodsNamed ? methods.Any(GaveNothing) : methods.All(GaveNothing);
    }
}
