using Shortfall.Data;

namespace Shortfall.Analysis;

/// <summary>What a forecast of a series is for: the day, week or other period after its last value.</summary>
/// <param name="Unit">"day", "week", "month", "quarter" or "year"; "period" if it is none of them, or unknown.</param>
/// <param name="After">The date of the last value; null without dates.</param>
/// <param name="WhyNotInTime">Why the values do not look like a series in time; null if they do.</param>
internal sealed record NextPeriod(string Unit, DateTime? After, string? WhyNotInTime)
{
    private const string OtherUnit = "period";

    // Months differ in length by a tenth. Of the steps between trading days, over three quarters are one day.
    private const double Tolerance = 0.15;
    private const double LeastRegularShare = 0.7;

    private static readonly (string Name, double Days)[] Units =
    [
        ("day", 1),
        // Where dates are fractions of a year, the trading days are spread evenly over it.
        ("day", 1.4),
        ("week", 7),
        ("month", 30.4),
        ("quarter", 91.3),
        ("year", 365.25),
    ];

    /// <summary>Such as "the day after 2024-01-31".</summary>
    public string Description =>
        After is null ? $"the {Unit} after the last row" : $"the {Unit} after {After:yyyy-MM-dd}";

    public bool IsLongerThanADay => Unit is not ("day" or OtherUnit);

    public static NextPeriod Of(DataSeries series)
    {
        var dates = series.ValueDates;
        if (dates is null || dates.Count < 2)
            return new NextPeriod(OtherUnit, dates?[^1], WhyUndatedAreNotInTime(series));

        var steps = dates.Zip(dates.Skip(1), (before, after) => (after - before).TotalDays).ToArray();
        Array.Sort(steps);
        var usual = steps[steps.Length / 2];
        var isRegular = steps.Count(step => IsNear(step, usual)) >= LeastRegularShare * steps.Length;
        var unit = Units.Where(each => IsNear(usual, each.Days)).Select(each => each.Name).FirstOrDefault(OtherUnit);

        // A stray repeat among returns has its own warning. Claims and pooled series repeat their dates all the time.
        var repeats = steps.Count(step => step == 0);
        if (100 * repeats > steps.Length)
            return new NextPeriod(OtherUnit, dates[^1], "the dates repeat");
        if (series.Kind == DataKind.Losses && !isRegular)
            return new NextPeriod(OtherUnit, dates[^1], "the losses come at uneven times");
        return new NextPeriod(unit, dates[^1], WhyNotInTime: null);
    }

    private static bool IsNear(double days, double other) => Math.Abs(days - other) <= Tolerance * other;

    private static string? WhyUndatedAreNotInTime(DataSeries series)
    {
        if (series.Kind == DataKind.Losses)
            return "the losses have no dates";
        var pairs = series.Values.Zip(series.Values.Skip(1));
        var isSorted = pairs.All(pair => pair.First <= pair.Second) || pairs.All(pair => pair.First >= pair.Second);
        return isSorted ? "the values are sorted by size" : null;
    }
}
