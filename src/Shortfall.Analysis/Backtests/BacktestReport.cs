using Shortfall.Data;

namespace Shortfall.Analysis.Backtests;

/// <summary>All the backtests of one file, and what there is to say about them.</summary>
public sealed class BacktestReport
{
    /// <param name="notes">What was decided for the user.</param>
    /// <param name="warnings">Reasons to distrust a result, and series that were left out.</param>
    internal BacktestReport(
        string file,
        DataSet data,
        IReadOnlyList<SeriesBacktest> series,
        IEnumerable<string> notes,
        IEnumerable<string> warnings
    )
    {
        File = file;
        Data = data;
        Series = series;
        Notes = [.. notes.Concat(data.Notes).Concat(data.Assumptions).Distinct()];
        Warnings = [.. DataWording.Warnings(data), .. warnings];
    }

    /// <summary>What messages call the file.</summary>
    internal string File { get; }

    internal DataSet Data { get; }

    internal IReadOnlyList<SeriesBacktest> Series { get; }

    internal IReadOnlyList<string> Notes { get; }

    internal IReadOnlyList<string> Warnings { get; }

    public IEnumerable<string> FirstWarnings() => DataWording.Shorten(Warnings);

    /// <summary>
    /// Whether a method gave no forecast at all. A rejection is an answer, not a failure. Among the defaults, some
    /// method may well not suit the data, so they fail only together.
    /// </summary>
    public bool HasFailed(bool areMethodsNamed)
    {
        var methods = Series.SelectMany(series => series.Methods);
        static bool GaveNothing(MethodBacktest method) => method.Record.Count == 0;
        return areMethodsNamed ? methods.Any(GaveNothing) : methods.All(GaveNothing);
    }
}
