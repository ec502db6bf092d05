using Shortfall.Data.Fields;

namespace Shortfall.Data.Workbooks;

/// <summary>Chooses the sheet that the user named, or else the first visible one that has a table of numbers.</summary>
internal static class SheetChoice
{
    private const int RowsExamined = 200;

    // A cover sheet may have a few numbers too.
    private const int ConvincingRows = 20;

    public static WorkbookSheet Choose(IWorkbook workbook, Reading reading)
    {
        var sheets = workbook.Sheets;
        if (sheets.Count == 0)
            throw reading.Error("the workbook has no sheet of cells.");
        if (reading.Options.Sheet is { } wanted)
            return Named(wanted, sheets, reading);

        var rows = sheets.ToDictionary(sheet => sheet, sheet => CountRowsWithNumbers(workbook, sheet, reading));
        var enough = Math.Min(rows.Values.Max(), ConvincingRows);
        var chosen = sheets.First(sheet => rows[sheet] >= enough);
        var others = sheets.Where(sheet => rows[sheet] > 0 && sheet != chosen).Select(sheet => sheet.Name).ToArray();
        if (others.Length > 0)
        {
            reading.Warnings.Add(
                $"Only sheet {UserText.Quote(chosen.Name)} was read. "
                    + $"For {UserText.Quote(others)}, give {reading.Give("sheet", "NAME")}."
            );
        }

        return chosen;
    }

    private static WorkbookSheet Named(string wanted, IReadOnlyList<WorkbookSheet> sheets, Reading reading) =>
        sheets.FirstOrDefault(sheet => sheet.Name.Trim().Equals(wanted.Trim(), StringComparison.OrdinalIgnoreCase))
        ?? sheets.FirstOrDefault(sheet => $"{sheet.Index + 1}" == wanted)
        ?? throw reading.Error(
            $"no sheet {UserText.Quote(wanted)}. There are {UserText.Quote([.. sheets.Select(sheet => sheet.Name)])}."
        );

    // -1 for a hidden sheet, so that even an empty visible one comes before it.
    private static int CountRowsWithNumbers(IWorkbook workbook, WorkbookSheet sheet, Reading reading)
    {
        if (!sheet.IsVisible)
            return -1;

        // What is odd about a sheet that is only glanced at does not concern the user.
        using var rows = workbook.Open(sheet, new Reading(reading.Place.File, reading.Options));
        var count = 0;
        for (var i = 0; i < RowsExamined && rows.Read(); i++)
            count += FileRow.Of(rows).HasNumber ? 1 : 0;
        return count;
    }
}
