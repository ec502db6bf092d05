using System.Globalization;
using Shortfall.Data;
using Shortfall.Documents.Text;
using Shortfall.Statistics.Backtesting;
using Shortfall.Statistics.Specs;

namespace Shortfall.Analysis.Backtests;

/// <summary>Says in plain sentences what a backtest found, and how far to trust it.</summary>
/// <remarks>
/// Among twelve tests some reject by chance, so a verdict rests on three that ask different questions: how many
/// exceptions there are, whether they cluster, and whether the ES is too mild.
/// </remarks>
internal static class BacktestVerdicts
{
    public const double Significance = 0.05;

    private const double FewExceptions = 30;

    private static string CountTest => Kupiec.Definition.Name;

    private static string ClusterTest => ChristoffersenIndependence.Definition.Name;

    private static string ShortfallTest => MinimallyBiased.Definition.Name;

    public static bool Rejects(BacktestResult result) => result.PValue <= Significance;

    public static bool Passes(MethodBacktest method) => method.Record.Count > 0 && Faults(method).Count == 0;

    /// <summary>One sentence, which starts with the method.</summary>
    public static string Of(MethodBacktest method)
    {
        var record = method.Record;
        if (record.Count == 0)
            return $"{method.Name} gave no forecast: {method.GapReason}.";

        var exceptions = English.Count(record.Exceptions, "exception");
        var count = $"{exceptions} in {English.Count(record.Count, "day")}, against {Expected(record)} expected";
        if (record.Gaps > 0)
            count += $" (and {English.Count(record.Gaps, "day")} without a forecast)";
        var faults = Faults(method);
        if (faults.Count > 0)
            return $"{method.Name} fails with {count}: {English.List(faults)}.";

        var doubts = Doubts(method);
        var though = doubts.Count == 0 ? "" : $", though {string.Join(", and ", doubts)}";
        return $"{method.Name} passes with {count}{though}.";
    }

    /// <summary>How little a pass means where the tail holds few days; otherwise null.</summary>
    public static string? Caution(SeriesBacktest series)
    {
        // The method with the fewest days has the weakest test.
        var record = series
            .Methods.Select(method => method.Record)
            .Where(each => each.Count > 0)
            .MinBy(each => each.Count);
        if (record is null || record.ExpectedExceptions >= FewExceptions)
            return null;
        var missed = Kupiec.PassProbability(
            record.Count,
            series.Level,
            1.5 * series.Level.TailProbability,
            Significance
        );
        return $"A pass means little here, because the tail holds few days: only {Expected(record)} exceptions are "
            + $"expected in {English.Count(record.Count, "day")}. "
            + "A VaR that is exceeded 50% too often would still pass the count of exceptions "
            + $"{(100 * missed).ToString("0", CultureInfo.InvariantCulture)} times in 100.";
    }

    /// <summary>What the verdicts and p-values rest on, and why any is missing.</summary>
    public static IEnumerable<string> Explanations(SeriesBacktest series)
    {
        yield return $"An exception is a day beyond its VaR. A method fails if {CountTest}, {ClusterTest} or "
            + $"{ShortfallTest} rejects it at 5%; even right forecasts do so about one time in ten.";

        var period = NextPeriod.Of(series.Series);
        if (period.IsLongerThanADay)
        {
            yield return $"Each row is a {period.Unit}, so read “day” as “{period.Unit}” throughout. "
                + "The Basel zones are meant for daily returns.";
        }

        var tested = series.Methods.Where(method => method.Record.Count > 0).ToList();
        foreach (var method in tested.Where(method => method.Record.Gaps > 0))
        {
            yield return $"{method.Name} has no forecast on {English.Count(method.Record.Gaps, "day")}; such gaps are "
                + $"left out. On the first, {method.GapReason}.";
        }

        foreach (var same in tested.SelectMany(Missing).GroupBy(each => each.Why, each => each.Method))
            yield return $"For {English.List(same)}, {same.Key}.";

        foreach (var same in tested.Where(method => method.Null is not null).GroupBy(method => method.Null!))
        {
            var names = English.List(same.Select(method => method.Name));
            var standIn = same.Key.IsStandIn
                ? " That null stands in for a whole distribution, which the forecasts lack."
                : "";
            yield return $"For {names}, simulated p-values come from {NumberText.Grouped(same.Key.Simulations)} series "
                + $"drawn with a fixed seed from {same.Key.Description}.{standIn}";
        }
    }

    /// <summary>The expected number of exceptions, to two decimals at most.</summary>
    public static Numeral Expected(BacktestRecord record) =>
        Numeral.Formatted(record.Level.TailCount(record.Count), record.ExpectedExceptions < 0.1 ? "G2" : "#,0.##");

    private static IEnumerable<(string Method, string Why)> Missing(MethodBacktest method)
    {
        var tests = method.Tests.Select(test => (test.Name, test.Result.Reason));
        var scores = method.Scores.Select(score => (Name: $"the {score.Name} score", score.Mean.Reason));
        var comparisons = method
            .Scores.Where(score => score.Mean.Reason is null && score.Best is not null && score.Best != method.Method)
            .Select(score => (Name: $"Diebold–Mariano on the {score.Name} score", score.AgainstBest.Reason));
        return tests
            .Concat(scores)
            .Concat(comparisons)
            .Where(each => each.Reason is not null)
            .GroupBy(each => each.Reason, each => each.Name)
            .Select(same => (method.Name, $"there is no result from {English.List(same)}: {same.Key}"));
    }

    /// <summary>What speaks against a method that passes.</summary>
    private static List<string> Doubts(MethodBacktest method)
    {
        List<string> doubts = [];
        if (method.ResultOf(ShortfallTest).Reason is not null)
            doubts.Add("its ES could not be tested");
        var rejecting = method.Tests.Where(test => Rejects(test.Result)).Select(test => test.Name).ToList();
        if (rejecting.Count > 0)
            doubts.Add($"{English.List(rejecting)} {(rejecting.Count == 1 ? "rejects" : "reject")} it");
        var lastZone = method.BaselOfLastYear?.Zone ?? BaselZone.Green;
        if (lastZone != BaselZone.Green)
            doubts.Add($"its last 250 days are in the {lastZone.Word()} zone");
        return doubts;
    }

    private static List<string> Faults(MethodBacktest method)
    {
        List<string> faults = [];
        if (Rejects(method.ResultOf(CountTest)))
        {
            var areTooMany = method.Record.Exceptions > method.Record.ExpectedExceptions;
            faults.Add(areTooMany ? "its VaR is exceeded too often" : "its VaR is too cautious");
        }
        if (Rejects(method.ResultOf(ClusterTest)))
            faults.Add("its exceptions depend on the day before");
        if (Rejects(method.ResultOf(ShortfallTest)))
            faults.Add("its ES is too mild");
        return faults;
    }
}
