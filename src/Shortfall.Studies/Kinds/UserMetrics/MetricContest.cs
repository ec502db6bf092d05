using Shortfall.Studies.Kinds.Summarizing;
using Shortfall.Studies.Manifests;
using Shortfall.Studies.Results;

namespace Shortfall.Studies.Kinds.UserMetrics;

/// <summary>Applies a user's metric to the methods of one cell, and finds the best of them.</summary>
/// <param name="shift">Is added to the truth.</param>
internal sealed class MetricContest(NamedMetric metric, IReadOnlyList<MethodRows> methods, double shift)
{
    // Two methods that are one in theory can differ by rounding, with a standard error that is just as tiny.
    private const double Rounding = 1e-9;

    private readonly List<FailureCount> failures = [];

    public SummaryTable Summarize()
    {
        var entries = methods.Select(Enter).ToList();
        var winner = WinnerOf(entries);
        var table = new SummaryTable();

        // Several paired comparisons may meet the same trouble.
        table.Failures.AddRange(failures.DistinctBy(failure => (failure.Method, failure.Reason, failure.IsWarning)));
        foreach (var (method, values) in entries)
        {
            var count = method.Usable.Length;
            var error = count > 1 ? HalfSamples.ErrorOf(values) : double.NaN;
            var marks = method == winner ? Marks.Best : Marks.None;
            table.Results.Add(
                new Result(
                    method.Cell,
                    method.Method,
                    metric.Name,
                    values[0],
                    error,
                    count,
                    method.Total - count,
                    marks
                )
            );
        }

        return table;
    }

    private Entry Enter(MethodRows method)
    {
        Count(method, method.MissingOutcomes.Select(cause => $"no outcome: {cause}"), method.Total, "replications");
        Count(method, method.WarningsOfOutcomes, method.Total, "replications", isWarning: true);
        return new Entry(method, Evaluate(method, method.Usable, purpose: ""));
    }

    /// <summary>A value for each resample. What goes wrong is counted.</summary>
    /// <param name="purpose">Comes before each message.</param>
    private double[] Evaluate(MethodRows method, int[] rows, string purpose)
    {
        if (rows.Length == 0)
            return [double.NaN];
        var calls = method.Evaluate(rows, shift);
        var warnings = calls.SelectMany(call => call.Warnings);
        Count(method, warnings.Select(text => purpose + text), calls.Count, "calls", isWarning: true);
        if (calls[0].Failure is { } failure)
        {
            Count(method, [purpose + failure], total: 1, "values");
        }
        else
        {
            var causes = calls.Select(call => call.Failure).OfType<string>();
            var reasons = causes.Select(cause => $"{purpose}no standard error, as a resample failed: {cause}");
            Count(method, reasons, calls.Count - 1, "resamples");
        }

        return [.. calls.Select(call => call.Value)];
    }

    private void Count(MethodRows method, IEnumerable<string> reasons, int total, string unit, bool isWarning = false)
    {
        foreach (var alike in reasons.GroupBy(FailureCount.PatternOf))
        {
            var reason = metric.Subject + alike.First();
            var count = new FailureCount(method.Cell, method.Method, reason, alike.Count(), total, unit);
            failures.Add(count with { IsWarning = isWarning, IsOfCall = true });
        }
    }

    /// <summary>The method that beats each other one significantly, on the replications that the two share.</summary>
    private MethodRows? WinnerOf(List<Entry> entries)
    {
        var ranked = entries
            .Where(entry => entry.Method.Usable.Length > 1 && !double.IsNaN(entry.Values[0]))
            .OrderBy(entry => AsLosses(entry.Values)[0])
            .ToList();
        if (metric.Goal == Goal.None || ranked.Count < 2)
            return null;

        // A method that often fails is judged on the easier samples only, so it cannot be called the best.
        var leader = ranked[0];
        if (leader.Method.Usable.Length < (1 - Result.ManyFailures) * leader.Method.Asked)
            return null;
        return ranked.Skip(1).All(rival => Beats(leader, rival)) ? leader.Method : null;
    }

    private bool Beats(Entry leader, Entry rival)
    {
        int[] shared = [.. leader.Method.Usable.Intersect(rival.Method.Usable)];
        var ours = AsLosses(ValuesOn(shared, leader));
        var theirs = AsLosses(ValuesOn(shared, rival));
        double[] leads = [.. theirs.Zip(ours, (their, our) => their - our)];
        var isSignificant = leads[0] > MonteCarlo.Significant * HalfSamples.ErrorOf(leads);
        return isSignificant && leads[0] > Rounding * Math.Abs(theirs[0]);
    }

    private double[] ValuesOn(int[] rows, Entry entry) =>
        rows.Length == entry.Method.Usable.Length
            ? entry.Values
            : Evaluate(entry.Method, rows, purpose: "in a paired comparison, ");

    /// <summary>The values with the sign that makes the lowest the best.</summary>
    private double[] AsLosses(double[] values)
    {
        var isReversed = metric.Goal == Goal.High || (metric.Goal == Goal.NearZero && values[0] < 0);
        return isReversed ? Array.ConvertAll(values, value => -value) : values;
    }

    /// <param name="Values">The metric on all the method's usable rows, and then on each half of them.</param>
    private sealed record Entry(MethodRows Method, double[] Values);
}
