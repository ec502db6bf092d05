using Shortfall.Data.Fields;
using Shortfall.Data.Sources;

namespace Shortfall.Data.Tables;

/// <summary>
/// Collects the rows' dates. Values such as 01/02/2024 wait until another value shows which part is the day.
/// </summary>
internal sealed class DateColumn(DateFields fields, Reading reading)
{
    private const int FirstShortYear = DateCode.FirstShortYear;

    private readonly bool hasRocYears = fields.HasRocYears;
    private readonly List<int> doubtful = [];
    private DateOrder? order = reading.Options.DateOrder is DateOrder.Dmy or DateOrder.Mdy
        ? reading.Options.DateOrder
        : null;

    // The first date that shows the order of day and month, the first that leaves it open, and the first short year.
    private Example proof;
    private Example doubt;
    private Example shortYear;
    private long? zone;

    public Column Column => fields.Column;

    public Growing<DateTime> Values { get; } = new();

    /// <summary>Why the rows cannot be put in order, if so. It matters to prices only.</summary>
    public InputException? Obstacle { get; private set; }

    public bool TryRead(RowReader row, out WrittenDate date)
    {
        date = default;
        if (fields.Code is { } code)
        {
            if (code.Decode(Column.NumberIn(row)) is not { } decoded)
                return false;
            date = Written(decoded);
        }
        else if (row.TryGetDate(Column.Index, out var stored))
        {
            date = Written(stored);
        }
        else if (
            !DateParser.TryParse(
                row.Text(Column.Index),
                hasRocYears || reading.Options.DateOrder == DateOrder.Ymd,
                out date
            )
        )
        {
            return false;
        }

        if (hasRocYears && date.Year < 100)
        {
            date = date with { Year = date.Year + DateCode.RocEpoch };
        }

        if (fields.Time is { } times && date.Time == 0 && DateParser.TryParseTime(row.Text(times.Index), out var time))
            date = date with { Time = time };
        if (fields.Month is not { } months)
            return true;
        var month = DateWords.TryFind(row.Text(months.Index), out var named) ? named : (int)months.NumberIn(row);
        date = date with
        {
            Month = month,
            Day = fields.Day is { Kind: FieldKind.Number } days ? (int)days.NumberIn(row) : 1,
        };
        return DateParser.IsDate(date.Year, date.Month, date.Day);
    }

    public InputException NotADate(int line, string text)
    {
        if (text.Length == 0)
            return reading.Error(line, $"this row has no date in {Column.Quoted}. Add one, or remove the row.");
        var quoted = $"{UserText.Quote(text)} in {Column.Quoted}";
        if (DateParser.LacksYear(text))
            return reading.Error(line, $"{quoted} is a date without a year. Write the dates like 2024-01-31.");
        var advice = DateParser.TryParse(text, yearFirst: true, out _)
            ? $" If the year comes first, give {reading.Give("date-order", "ymd")}."
            : "";
        return reading.Error(line, $"{quoted} is not a date like the others. Correct it, or remove the row.{advice}");
    }

    /// <summary>Whether a date carries on from the last, in the direction of those before.</summary>
    public bool Continues(WrittenDate date)
    {
        var next = Moment(date);
        var last = Values[Values.Count - 1];
        return next != last && (Values.Count == 1 || next > last == last > Values[0]);
    }

    public void Add(WrittenDate date, RowReader row)
    {
        if (date.Implied is { } implied && implied != order && reading.Options.DateOrder != DateOrder.None)
            Learn(implied, row);
        if (date.MayBeSwapped && order is null)
        {
            doubt = doubtful.Count == 0 ? ExampleIn(row) : doubt;
            doubtful.Add(Values.Count);
        }

        if (date.Year < 100 && shortYear.Text is null)
            shortYear = ExampleIn(row);
        zone ??= date.Offset;
        Values.Add(Moment(date));
    }

    /// <summary>Settles what the column left open, once all its rows are in.</summary>
    /// <param name="groups">For each row, its group, if the table may be in long format.</param>
    public void Finish(Growing<int>? groups)
    {
        if (reading.Options.DateOrder == DateOrder.None || Values.Count == 0)
            return;
        if (hasRocYears)
            reading.Notes.Add($"Years were read as those of the Republic of China: 113 is {113 + DateCode.RocEpoch}.");
        if (fields.Code?.ShortOrder is { } shortOrder && reading.Options.DateOrder is null)
        {
            reading.Assumptions.Add(
                $"The six-digit dates in {Column.Quoted} were read as {shortOrder.Word()}. "
                    + $"If they are not, give {reading.Give("date-order", "ORDER")}."
            );
        }

        if (doubtful.Count > 0 && order == DateOrder.Mdy)
            SwapDoubtful();
        else if (doubtful.Count > 0 && order is null)
            SettleByOrder(groups);
        if (shortYear.Text is null)
            return;

        // The first row's century was a guess, and the others followed it.
        if (Math.Max(Values[0].Year, Values[Values.Count - 1].Year) >= FirstShortYear + 100)
        {
            for (var i = 0; i < Values.Count; i++)
                Values[i] = Values[i].AddYears(-100);
        }

        if (reading.Options.DateOrder is null && !AreInOrder(groups))
        {
            if (DateParser.LacksYear(shortYear.Text))
                Obstacle ??= NotADate(shortYear.Line, shortYear.Text);
            Obstacle ??= reading.Error(
                shortYear.Line,
                $"dates such as {UserText.Quote(shortYear.Text)} have short years and are not in order, "
                    + $"so it is unclear which part is the year. Give {reading.Give("date-order", "dmy", "mdy", "ymd")}."
            );
        }
    }

    private static WrittenDate Written(DateTime date)
    {
        var (year, month, day) = date;
        return new WrittenDate(year, month, day, date.TimeOfDay.Ticks);
    }

    private DateTime Moment(WrittenDate date)
    {
        var fullYear = date.Year >= 100 ? date.Year : FullYear(date.Year);
        var (month, day) =
            date.MayBeSwapped && order == DateOrder.Mdy ? (date.Day, date.Month) : (date.Month, date.Day);

        // Times are told in the first row's zone. Midnight stands for a whole day, which summer time must not move.
        var time = date.Time == 0 ? 0 : date.Time - date.Offset + (zone ?? date.Offset);
        return new DateTime(fullYear, month, 1).AddTicks(((day - 1) * TimeSpan.TicksPerDay) + time);
    }

    // In the century that brings it nearest to the row before.
    private int FullYear(int year)
    {
        var earliest = Values.Count == 0 ? FirstShortYear : Math.Clamp(Values[Values.Count - 1].Year - 50, 1000, 8000);
        return earliest + ((year + 100 - (earliest % 100)) % 100);
    }

    private void Learn(DateOrder implied, RowReader row)
    {
        if (order is null)
        {
            order = implied;
            proof = ExampleIn(row);
            return;
        }

        var other = proof.Text is null ? reading.Give("date-order", order.Value.Word()) : proof.ToString();
        Obstacle ??= reading.Error(
            row.Line,
            $"{UserText.Quote(row.Text(Column.Index))} has the {(implied == DateOrder.Dmy ? "day" : "month")} first, "
                + $"unlike {other}. Write all dates in one way."
        );
    }

    // No day exceeds 12. Only the order of the rows is needed, so a reading that keeps them in order will do.
    private void SettleByOrder(Growing<int>? groups)
    {
        var dayFirst = AreInOrder(groups);
        var dayFirstRises = Values[Values.Count - 1] > Values[0];
        var isMonthly = Enumerable.Range(0, Values.Count).All(i => Values[i].Day == Values[0].Day);
        SwapDoubtful();
        var monthFirst = AreInOrder(groups);
        var hasPoints = doubt.Text!.AsSpan(0, 3).Contains('.');
        var monthFirstRises = Values[Values.Count - 1] > Values[0];
        var isOpen = dayFirst && monthFirst ? dayFirstRises != monthFirstRises : !dayFirst && !monthFirst;
        if (!hasPoints && isOpen)
        {
            Obstacle ??= reading.Error(
                doubt.Line,
                $"{UserText.Quote(doubt.Text)} may have the day or the month first, and the order of the rows "
                    + $"depends on it. Give {reading.Give("date-order", "dmy", "mdy")}."
            );
            return;
        }

        var isDayFirst = hasPoints || !monthFirst || (dayFirst && isMonthly);
        if (isDayFirst)
            SwapDoubtful();
        reading.Assumptions.Add(
            $"In dates such as {doubt} the {(isDayFirst ? "day" : "month")} was taken to come first. "
                + $"If not, give {reading.Give("date-order", isDayFirst ? "mdy" : "dmy")}."
        );
    }

    private bool AreInOrder(Growing<int>? groups)
    {
        bool IsOrdered(IEnumerable<int> rows) => RowOrders.Of(rows.Select(row => Values[row])) != RowOrder.Unsorted;
        var all = Enumerable.Range(0, Values.Count);
        return IsOrdered(all) || (groups is not null && all.GroupBy(row => groups[row]).All(IsOrdered));
    }

    private void SwapDoubtful()
    {
        foreach (var i in doubtful.Where(i => Values[i].Day <= 12))
            Values[i] = new DateTime(Values[i].Year, Values[i].Day, Values[i].Month) + Values[i].TimeOfDay;
    }

    private Example ExampleIn(RowReader row) => new Example(row.Line, row.Text(Column.Index).ToString());
}
