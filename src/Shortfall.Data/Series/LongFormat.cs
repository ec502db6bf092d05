using Shortfall.Data.Tables;

namespace Shortfall.Data.Series;

/// <summary>
/// Divides a table's rows into groups. In long format, several series are stacked in one column, and another column
/// says which series each row belongs to.
/// </summary>
internal static class LongFormat
{
    /// <param name="dates">Null if the rows are to be taken as they stand.</param>
    public static RowGroup[] Divide(TableBody body, Growing<DateTime>? dates, Reading reading)
    {
        var isAsked = reading.Options.By is not null;
        foreach (var candidate in body.GroupColumns)
        {
            if (isAsked && candidate.HasTooManyLabels)
                throw reading.Error($"{candidate.Column.Quoted} has too many different values to divide the rows by.");
            if (!isAsked && !IsPlain(candidate, body))
                continue;

            reading.UnusedColumns.Remove(candidate.Column.Name);
            var note =
                $"The rows were divided by {candidate.Column.Quoted} into {English.Count(candidate.Labels.Count, "group")}.";
            reading.Notes.Add(
                isAsked ? note : $"{note} To keep them together, give {reading.Give("by", DataOptions.NoGroups)}."
            );
            if (candidate.HasBlanks)
            {
                reading.Assumptions.Add(
                    $"Rows that leave {candidate.Column.Quoted} empty were taken to continue the row above."
                );
            }
            WarnOfLookalikes(candidate, reading);
            return Split(candidate, dates);
        }

        return [Whole(body, dates)];
    }

    private static void WarnOfLookalikes(GroupColumn column, Reading reading)
    {
        var lookalikes = column
            .Labels.GroupBy(label => string.Concat(label.Where(char.IsLetterOrDigit)), StringComparer.OrdinalIgnoreCase)
            .FirstOrDefault(spellings => spellings.Count() > 1);
        if (lookalikes is null)
            return;
        reading.Warnings.Add(
            $"{UserText.Quote([.. lookalikes])} in {column.Column.Quoted} were taken for different series. "
                + "If they are one, spell them alike."
        );
    }

    private static RowGroup Whole(TableBody body, Growing<DateTime>? dates) =>
        RowGroup.InDateOrder(label: null, [.. Enumerable.Range(0, body.Count)], dates);

    // A column plainly names series if each label has a date only once, and the heading or the dates call for a
    // division.
    private static bool IsPlain(GroupColumn candidate, TableBody body)
    {
        var labels = candidate.Labels.Count;
        if (candidate.HasTooManyLabels || labels < 2 || body.Count < 2 * labels)
            return false;
        var identity = ColumnWords.IdentityOf(candidate.Column.Heading);
        if (body.Dates?.Values is not { } dates)
            return identity == Identity.Security;

        var repeatsWithin = Split(candidate, dates).Sum(group => group.RepeatedDates(dates));
        var isGroupedByLabel = candidate.Changes == labels - 1;
        if (identity == Identity.Security || (identity == Identity.General && isGroupedByLabel))
            return 10 * repeatsWithin <= body.Count;

        // Dates of events, such as claims, repeat now and then. Those of stacked series repeat all the time.
        return 100 * repeatsWithin <= body.Count
            && body.Count >= 3 * labels
            && 3 * Whole(body, dates).RepeatedDates(dates) >= body.Count;
    }

    private static RowGroup[] Split(GroupColumn column, Growing<DateTime>? dates)
    {
        var sizes = new int[column.Labels.Count];
        for (var row = 0; row < column.Groups.Count; row++)
            sizes[column.Groups[row]]++;

        var rows = Array.ConvertAll(sizes, size => new int[size]);
        var filled = new int[sizes.Length];
        for (var row = 0; row < column.Groups.Count; row++)
        {
            var group = column.Groups[row];
            rows[group][filled[group]++] = row;
        }

        return [.. column.Labels.Select((label, group) => RowGroup.InDateOrder(NameOf(label), rows[group], dates))];
    }

    private static string NameOf(string label) => label.Length == 0 ? "(empty)" : UserText.Printable(label);
}
