using System.Globalization;

namespace Shortfall.Documents.Figures;

/// <summary>Finds round dates at which a scale of days since an origin could have its ticks, and labels them.</summary>
internal static class DateTicks
{
    private const int MostTicks = 12;
    private const double DaysInMonth = 30.44;

    private static readonly int[] StepsInSeconds = [1, 5, 15, 60, 300, 900, 3600, 10_800, 21_600, 43_200];
    private static readonly int[] StepsInDays = [1, 2, 7, 14];
    private static readonly int[] StepsInMonths = [1, 2, 3, 6, 12, 24, 60, 120, 240, 600, 1200, 2400, 6000, 12_000];

    /// <summary>Sets of ticks, from fine to coarse.</summary>
    public static IEnumerable<List<Tick>> Candidates(Scale scale, DateTime origin)
    {
        var first = DateAt(scale.Min, origin);
        var last = DateAt(scale.Max, origin);
        List<Tick> Label(IEnumerable<DateTime> dates, string format) =>
            [
                .. dates
                    .Where(date => date >= first && date <= last)
                    .Select(date => new Tick(
                        (date - origin).TotalDays,
                        date.ToString(format, CultureInfo.InvariantCulture)
                    )),
            ];

        var span = last - first;
        foreach (var seconds in StepsInSeconds.Where(seconds => span.TotalSeconds <= MostTicks * seconds))
        {
            var format = seconds < 60 ? "HH:mm:ss" : "MM-dd HH:mm";
            yield return Label(Multiples(TimeSpan.FromSeconds(seconds), first, last), format);
        }

        foreach (var days in StepsInDays.Where(days => span.TotalDays <= MostTicks * days))
            yield return Label(Multiples(TimeSpan.FromDays(days), first, last), "yyyy-MM-dd");
        foreach (var months in StepsInMonths.Where(months => span.TotalDays <= MostTicks * months * DaysInMonth))
            yield return Label(MonthStarts(months, first, last), months < 12 ? "yyyy-MM" : "yyyy");
    }

    // A scale has margins, which may reach beyond the calendar.
    private static DateTime DateAt(double days, DateTime origin)
    {
        var earliest = Math.Ceiling((DateTime.MinValue - origin).TotalDays);
        var latest = Math.Floor((DateTime.MaxValue - origin).TotalDays) - 1;
        return origin.AddDays(Math.Clamp(days, earliest, latest));
    }

    private static IEnumerable<DateTime> Multiples(TimeSpan step, DateTime first, DateTime last)
    {
        for (var multiple = first.Ticks / step.Ticks; multiple <= last.Ticks / step.Ticks; multiple++)
            yield return new DateTime(multiple * step.Ticks);
    }

    private static IEnumerable<DateTime> MonthStarts(int step, DateTime first, DateTime last) =>
        Enumerable
            .Range(12 * first.Year, 12 * (last.Year - first.Year + 1))
            .Where(month => month % step == 0)
            .Select(month => new DateTime(month / 12, (month % 12) + 1, 1));
}
