using Shortfall.Studies.Data.Fields;

namespace Shortfall.Studies.Data.Tables;

/// <summary>Where a table begins, and what its columns are.</summary>
/// <param name="Width">How many fields a row should have at most.</param>
internal sealed record Table(int FirstLine, int Width, IReadOnlyList<Row> HeaderRows, IReadOnlyList<Column> Columns, char? Separator)
{
    /// <summary>The column that dates the rows, with its code if it holds numbers.</summary>
    public (Column Column, DateCode? Code)? FindDates()
    {
        if (Columns.Where(column => column.Kind == FieldKind.Date).MaxBy(column => ColumnWords.NamesDate(column.Heading)) is { } written)
            return (written, null);
        var hasParts = Columns.Count(column => ColumnWords.IsDatePart(column.Heading)) > 1;
        foreach (var column in Columns.Where(column => column.Kind == FieldKind.Number && !(hasParts && ColumnWords.IsDatePart(column.Heading))))
        {
            if (DateCode.Of([.. column.Numbers.Select(number => number.Value)]) is { } code && HoldsDates(column, code))
                return (column, code);
        }

        return null;
    }

    /// <summary>Whether a column numbers or dates the rows, and so is no series.</summary>
    public bool IsLabel(Column column)
    {
        if (!HasOthers(column))
            return false;
        var isNamedSo = ColumnWords.IsRowNumber(column.Heading) && column.IsWhole && column.IsMonotone;
        return ColumnWords.IsDate(column.Heading) || ColumnWords.IsDatePart(column.Heading)
            || (isNamedSo && (column.Heading.Length > 0 || HeaderRows.Count > 0))
            || (column.Counts && (column.Index == 0 || column.Numbers.Count >= 10) && !ColumnWords.NamesLosses(column.Heading));
    }

    private bool HoldsDates(Column column, DateCode code)
    {
        if (!HasOthers(column))
            return false;
        if (ColumnWords.IsDate(column.Heading))
            return true;

        // Prices, too, may lie around 2,000 or 45,000; but they do not keep one direction.
        var isFirst = Columns.Take(column.Index).All(before => before.Kind == FieldKind.Empty || IsLabel(before));
        var isUnnamed = ColumnWords.IsRowNumber(column.Heading) || ColumnWords.NamesDate(column.Heading);
        var isCalendar = code == DateCode.YearMonthDay || code == DateCode.YearMonth;
        return column.IsMonotone && (column.IsWhole || isUnnamed) && column.Numbers.Count >= (isCalendar || isUnnamed ? 2 : 10) && (isFirst || isCalendar);
    }

    private bool HasOthers(Column column) => Columns.Any(other => other.Index != column.Index && other.Kind == FieldKind.Number);
}
