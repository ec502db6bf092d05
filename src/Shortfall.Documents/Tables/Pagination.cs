namespace Shortfall.Documents.Tables;

/// <summary>
/// Cuts a table into parts of a page each, between groups where it can. Each part is a float that the template shrinks
/// to the line if it must. A longtable could not shrink, nor stand in a two-column paper.
/// </summary>
internal static class Pagination
{
    private const double EmsAcross = 62;
    private const double LinesDown = 50;
    private const double ColumnGap = 1;

    public static IEnumerable<Table> Split(Table table) =>
        table.Splits ? SplitColumns(table).SelectMany(SplitRows) : [table];

    public static IEnumerable<Table> SplitColumns(Table table)
    {
        var headings = table.Headings;
        if (headings.Count == 0 || !table.Splits)
            return [table];

        double WidthOf(int column) =>
            Math.Max(headings[column][^1].Width, Sheet.NumbersWidth(table, column)) + ColumnGap;
        int SharedHeadings(int column) =>
            Sheet.SharedStart(headings[column - 1], headings[column], limit: int.MaxValue);

        var room = EmsAcross - Sheet.StubsOf(table).Sum(stub => stub.Width + ColumnGap);
        var widths = Enumerable.Range(0, headings.Count).Select(WidthOf).ToArray();
        return Cut(widths, room, SharedHeadings).Select(columns => WithColumns(table, columns));
    }

    /// <summary>
    /// The runs of rows that stay on one page if the table flows. A short table or group stays whole, and no part of a
    /// table has only a row or two.
    /// </summary>
    public static IEnumerable<Range> Blocks(Table table)
    {
        const int LongestKeptWhole = 8;
        const int FewestRows = 3;

        var count = table.Rows.Count;
        List<int> groupStarts = [0, .. Enumerable.Range(0, count).Where(row => Sheet.StartsGroup(table, row)), count];
        List<int> breaks = [];
        foreach (var (start, end) in groupStarts.Zip(groupStarts.Skip(1)))
        {
            breaks.Add(start);
            if (end - start <= LongestKeptWhole)
                continue;
            for (var row = start + FewestRows; row <= end - FewestRows; row += FewestRows)
                breaks.Add(row);
        }

        breaks.RemoveAll(row => count <= LongestKeptWhole || row < FewestRows || row > count - FewestRows);
        breaks.RemoveAll(row => !table.Splits || table.Rows[row].HoldsErrors);
        return breaks.Prepend(0).Zip(breaks.Append(count), (start, end) => start..end);
    }

    /// <summary>A part has only the rows that hold something in its columns.</summary>
    private static Table WithColumns(Table table, Range columns)
    {
        var rows = table.Rows.Select(row => row with { Entries = [.. row.Entries.Take(columns)] });
        var part = table with { Headings = [.. table.Headings.Take(columns)], Rows = [.. rows] };
        return part.WithoutEmptyRows();
    }

    private static IEnumerable<Table> SplitRows(Table table)
    {
        const double GapAboveGroup = 0.3;
        var stubs = Sheet.StubsOf(table);

        double HeightOf(TableRow row, int index)
        {
            var labelLines = row.Labels.Zip(stubs, (label, stub) =>
                stub.Wraps ? Math.Ceiling(label.Width / stub.Width) : 1
            );
            var lines = row.HoldsErrors ? 1 : labelLines.Append(1).Max();
            if (Sheet.StartsPanel(table, index))
                lines++;
            return Sheet.StartsGroup(table, index) ? lines + GapAboveGroup : lines;
        }

        int GroupsBroken(int row)
        {
            if (table.Rows[row].HoldsErrors)
                return int.MaxValue;
            return Sheet.StartsPanel(table, row) ? 0 : 1 + Sheet.SharedLabels(table, row);
        }

        var heights = table.Rows.Select(HeightOf).ToArray();
        var parts = Cut(heights, LinesDown, GroupsBroken);
        return parts.Select(rows => table with { Rows = [.. table.Rows.Take(rows)] }).DefaultIfEmpty(table);
    }

    /// <summary>Divides rows or columns into runs that fit the room. Each run has at least one.</summary>
    /// <param name="groupsBroken">How many levels of grouping a cut before this item would break.</param>
    private static IEnumerable<Range> Cut(double[] sizes, double room, Func<int, int> groupsBroken)
    {
        var start = 0;
        while (start < sizes.Length)
        {
            var fitting = CountFitting(sizes, start, room);
            var remaining = sizes.Length - start;
            var end = fitting == remaining ? sizes.Length : BestCut(start, fitting, remaining, groupsBroken);
            yield return start..end;
            start = end;
        }
    }

    private static int CountFitting(double[] sizes, int start, double room)
    {
        var used = sizes[start];
        var end = start + 1;
        while (end < sizes.Length && used + sizes[end] <= room)
        {
            used += sizes[end];
            end++;
        }

        return end - start;
    }

    /// <summary>
    /// Of the cuts that fill at least half of the page, takes the one that breaks the fewest groups. Among equals it
    /// takes the one that makes the pages most even.
    /// </summary>
    private static int BestCut(int start, int fitting, int remaining, Func<int, int> groupsBroken)
    {
        var pages = Math.Ceiling((double)remaining / fitting);
        var evenCut = start + (remaining / pages);
        var candidates = Enumerable.Range(start + 1, fitting).Skip((fitting - 1) / 2);
        return candidates
            .OrderBy(groupsBroken)
            .ThenBy(cut => cut < evenCut)
            .ThenBy(cut => Math.Abs(cut - evenCut))
            .First();
    }
}
