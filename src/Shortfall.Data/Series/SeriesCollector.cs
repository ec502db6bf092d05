using Shortfall.Data.Fields;
using Shortfall.Data.Tables;

namespace Shortfall.Data.Series;

/// <summary>
/// Turns a table into its series: one for each chosen column and group of rows. A series that cannot be used is left
/// out with its reason, unless the user named it or no other remains.
/// </summary>
internal sealed class SeriesCollector
{
    private readonly FileTable table;
    private readonly TableBody body;
    private readonly Reading reading;
    private readonly Growing<DateTime>? dates;

    public SeriesCollector(FileTable table, TableBody body, Reading reading)
    {
        this.table = table;
        this.body = body;
        this.reading = reading;
        var areTrusted = body.Dates?.Obstacle is null && reading.Options.DateOrder != DateOrder.None;
        dates = areTrusted ? body.Dates?.Values : null;
    }

    public DataSeries[] Collect()
    {
        if (reading.Options.Period.NeedsDates && dates is null)
        {
            throw body.Dates?.Obstacle
                ?? reading.Error($"a period needs dates, and none were read. Try {reading.Give("last", "N")}.");
        }

        var groups = LongFormat.Divide(body, dates, reading);
        if (reading.UnusedColumns.Count > 0)
            reading.Notes.Add($"Columns not used: {UserText.Quote(reading.UnusedColumns)}.");
        if (groups.Any(group => group.Order == RowOrder.NewestFirst))
            reading.Notes.Add("The newest row comes first, so the order was reversed.");
        if (groups.Any(group => group.Order == RowOrder.Unsorted))
            reading.Notes.Add("The rows are not in order, and were sorted by date.");

        var candidates = Candidates(groups);
        var inference = new KindInference([.. candidates.Where(raw => raw.Numbers.Fault is null)], reading);
        var builder = new SeriesBuilder(table, body, dates, reading);
        var areNamed = body.GroupNames.Count > 0 || (reading.Options.Columns.Count > 0 && groups.Length == 1);
        var series = new List<DataSeries>();
        var faults = new List<(string Name, InputException Fault)>();
        foreach (var raw in candidates)
        {
            try
            {
                series.Add(builder.Build(raw, inference));
            }
            catch (InputException fault) when (!areNamed)
            {
                faults.Add((raw.Name, fault));
            }
        }

        if (series.Count == 0)
            throw faults[0].Fault;
        reading.LeftOut.AddRange(
            faults.Select(each => $"{UserText.Quote(each.Name)} was left out. {each.Fault.Message}")
        );
        CheckOrder(hasPrices: series.Any(each => each.Kind == DataKind.Prices));
        return [.. series];
    }

    private RawSeries[] Candidates(RowGroup[] groups)
    {
        var columns = FilledColumns();
        string NameOf(RowGroup group, NumberColumn column)
        {
            if (group.Label is null)
                return table.NameOf(column.Column);
            return columns.Length == 1 ? group.Label : $"{group.Label}: {table.NameOf(column.Column)}";
        }

        var all = groups
            .SelectMany(group => columns.Select(column => new RawSeries(NameOf(group, column), column, group)))
            .ToArray();
        return body.GroupNames.Count == 0 ? all : [.. body.GroupNames.SelectMany(name => Named(name, all)).Distinct()];
    }

    private RawSeries[] Named(string name, RawSeries[] all)
    {
        bool Matches(string? text) => name.Trim().Equals(text, StringComparison.OrdinalIgnoreCase);
        var found = Array.FindAll(all, raw =>
            Matches(raw.Group.Label) || Matches($"{raw.Group.Label}: {raw.Column.Name}")
        );
        if (found.Length > 0)
            return found;
        string[] labels = [.. all.Select(raw => raw.Group.Label).OfType<string>().Distinct()];
        var groups = labels.Length == 0 ? "" : $" The groups are {UserText.Quote(labels)}.";
        throw new InputException(ColumnChoice.NoSuchColumn(name, table, reading).Message + groups);
    }

    private NumberColumn[] FilledColumns()
    {
        var empty = body.Columns.Where(column => !column.HasNumbers && column.Fault is null).ToArray();
        if (empty.Length == 0)
            return body.Columns;
        if (empty.Length == body.Columns.Length || reading.Options.Columns.Count > body.GroupNames.Count)
            throw reading.Error($"{empty[0].Column.Quoted} has no numbers.");
        reading.Notes.Add($"Columns without numbers: {UserText.Quote([.. empty.Select(each => each.Column.Name)])}.");
        return [.. body.Columns.Except(empty)];
    }

    // The order of returns and losses does not change their ES. That of prices does.
    private void CheckOrder(bool hasPrices)
    {
        if (dates is not null || reading.Options.DateOrder == DateOrder.None)
            return;
        var orderMatters = hasPrices || reading.Options.Period.Last is not null;
        if (body.Dates?.Obstacle is { } obstacle)
        {
            if (orderMatters)
                throw obstacle;
            reading.Notes.Add($"The dates were not used. {obstacle.Message}");
        }

        if (!orderMatters)
            return;
        var asTheyStand = reading.Give("date-order", "none");
        var unread = table.Columns.FirstOrDefault(column =>
            column.Kind == FieldKind.Text && ColumnWords.IsDate(column.Heading)
        );
        if (unread is not null)
        {
            throw reading.Error(
                table.FirstLine,
                $"the dates in {unread.Quoted} cannot be read, and the order of the rows matters. "
                    + $"Write them with their year, like 2024-01-31, or give {asTheyStand} if the oldest row comes first."
            );
        }

        var noun = hasPrices ? "price" : "value";
        reading.Assumptions.Add(
            $"There are no dates, so the oldest {noun} was taken to come first. Confirm it with {asTheyStand}."
        );
    }
}
