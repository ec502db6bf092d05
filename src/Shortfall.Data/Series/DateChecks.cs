using Shortfall.Data.Tables;

namespace Shortfall.Data.Series;

/// <summary>Looks for dates that make a series other than it seems: misread, repeated, or unevenly spaced.</summary>
internal static class DateChecks
{
    // Exchanges close for up to two weeks, as at the Lunar New Year.
    private const double LongestHolidayInDays = 14;

    // One absent month or quarter is twice the usual step, give or take the lengths of the months.
    private const double GapFactor = 1.8;

    // The spacing is the median of so many steps.
    private const int StepsInStretch = 8;

    // Weekends and holidays stretch a daily step up to this, and around Christmas most steps are stretched.
    private const double LongestDailyStep = 4.5;
    private const double ShortestDailyStep = 0.9;

    // Quarters are three times as long as months, less the lengths of the months.
    private const double SpacingFactor = 2.5;

    private const double ScrambleFactor = 1.5;
    private const int FewestToScramble = 20;

    public static IEnumerable<string> Warnings(RawSeries raw, DataKind kind, DatedValues written, Reading reading)
    {
        // Losses such as claims come when they come.
        if (written.Dates is null || kind == DataKind.Losses)
            return [];
        var warning = Scrambled(raw, kind, written, reading)
            ?? Repeated(raw, written.Dates, written.Lines, reading)
            ?? Uneven(raw, kind, written.Dates, written.Lines, reading);
        return warning is null ? [] : [warning];
    }

    private static string? Scrambled(RawSeries raw, DataKind kind, DatedValues written, Reading reading)
    {
        if (raw.Group.Order != RowOrder.Unsorted || written.Values.Length < FewestToScramble)
            return null;
        var fileOrder = Enumerable.Range(0, written.Lines.Length).OrderBy(i => written.Lines[i]).ToArray();
        var advice = $"Correct the dates, or give {reading.Give("date-order", "none")} if the oldest row comes first.";
        var dates = Array.ConvertAll(fileOrder, i => written.Dates![i]);
        var isMendedBySwap = RowOrders.Of(dates.Select(Swapped)) != RowOrder.Unsorted;
        if (isMendedBySwap && RowOrders.Of(dates) == RowOrder.Unsorted)
        {
            var first = fileOrder[Array.FindIndex(dates, date => Swapped(date) != date)];
            return $"The dates of {raw.Quoted} would be in order if day and month were swapped where both are 12 or less, "
                + $"as at line {written.Lines[first]}. A spreadsheet may have misread them. {advice}";
        }

        if (kind != DataKind.Prices)
            return null;
        var pricesAsWritten = Array.ConvertAll(fileOrder, i => written.Values[i]);
        if (Roughness(written.Values) <= ScrambleFactor * Roughness(pricesAsWritten))
            return null;
        var moved = Enumerable
            .Range(1, fileOrder.Length - 1)
            .FirstOrDefault(i => Math.Abs(fileOrder[i] - fileOrder[i - 1]) != 1);
        return $"Sorting by date scrambles {raw.Quoted}, which is smoother in the file's order; "
            + $"see line {written.Lines[fileOrder[moved]]}. Day and month may be swapped. {advice}";
    }

    private static DateTime Swapped(DateTime date) =>
        date.Day <= 12 ? new DateTime(date.Year, date.Day, date.Month) + date.TimeOfDay : date;

    private static double Roughness(double[] prices) =>
        Math.Sqrt(prices.Zip(prices.Skip(1), (before, after) => Math.Pow(Math.Log(after / before), 2)).Sum());

    private static string? Repeated(RawSeries raw, DateTime[] dates, int[] lines, Reading reading)
    {
        for (var i = 1; i < dates.Length; i++)
        {
            if (dates[i] == dates[i - 1])
            {
                return $"Lines {lines[i - 1]} and {lines[i]} have the same date. If several series are stacked in "
                    + $"{raw.Quoted}, they have been pooled; give {reading.Give("by", "COLUMN")}.";
            }
        }

        return null;
    }

    private static string? Uneven(RawSeries raw, DataKind kind, DateTime[] dates, int[] lines, Reading reading)
    {
        if (dates.Length < 4)
            return null;
        var steps = new double[dates.Length - 1];
        for (var i = 0; i < steps.Length; i++)
            steps[i] = (dates[i + 1] - dates[i]).TotalDays;

        var spacings = Spacings(steps);
        var advice = $"Choose a period with {reading.Give("from", "DATE")} or {reading.Give("to", "DATE")}.";
        var changed = Array.FindIndex(spacings, spacing => Differ(spacing, spacings[0]));
        if (changed >= 0)
        {
            var at = Math.Min(changed * StepsInStretch, steps.Length - StepsInStretch);
            bool IsNew(double step) => Differ(step, spacings[0]) && !Differ(step, spacings[changed]);
            while (!IsNew(steps[at]))
                at++;
            while (at > 0 && IsNew(steps[at - 1]))
                at--;
            return $"The spacing of the dates in {raw.Quoted} changes from {Duration(spacings[0])} to "
                + $"{Duration(spacings[changed])} near line {lines[at]} ({dates[at]:yyyy-MM-dd}), "
                + $"so the returns are not of one horizon. {advice}";
        }

        var longestUsual = Math.Max(LongestHolidayInDays, GapFactor * spacings.Order().ElementAt(spacings.Length / 2));
        var gaps = steps.Count(step => step > longestUsual);
        if (gaps == 0)
            return null;
        var longest = Array.IndexOf(steps, steps.Max());
        var others = gaps == 1 ? "" : $", the longest of {gaps}";
        var effect = kind == DataKind.Prices ? $" The change across it counts as one return. {advice}" : "";
        return $"There is a gap of {Duration(steps[longest])} in {raw.Quoted}, from {dates[longest]:yyyy-MM-dd} to "
            + $"{dates[longest + 1]:yyyy-MM-dd} at line {lines[longest + 1]}{others}.{effect}";
    }

    private static bool Differ(double step, double other)
    {
        var shorter = Math.Min(step, other);
        var longer = Math.Max(step, other);
        var areDaily = shorter >= ShortestDailyStep && longer <= LongestDailyStep;
        return !areDaily && longer >= SpacingFactor * shorter;
    }

    // The median step of each stretch. The last stretch reaches back into the one before, so that it is as long.
    private static double[] Spacings(double[] steps)
    {
        Span<double> stretch = stackalloc double[Math.Min(StepsInStretch, steps.Length)];
        var spacings = new double[(steps.Length + StepsInStretch - 1) / StepsInStretch];
        for (var i = 0; i < spacings.Length; i++)
        {
            var start = Math.Min(i * StepsInStretch, steps.Length - stretch.Length);
            steps.AsSpan(start, stretch.Length).CopyTo(stretch);
            stretch.Sort();
            spacings[i] = stretch[(stretch.Length - 1) / 2];
        }

        return spacings;
    }

    private static string Duration(double days) =>
        TimeSpan.FromDays(days) switch
        {
            { TotalDays: >= 1 } span => English.Count((long)Math.Round(span.TotalDays), "day"),
            { TotalHours: >= 1 } span => English.Count((long)Math.Round(span.TotalHours), "hour"),
            { TotalMinutes: >= 1 } span => English.Count((long)Math.Round(span.TotalMinutes), "minute"),
            var span => $"{span.TotalSeconds:0.###} s",
        };
}
