using Shortfall.Documents.Text;

namespace Shortfall.Documents.Tables;

/// <summary>Moves standard errors into rows of their own, each below the row of its values.</summary>
internal static class ErrorRows
{
    public static Table Add(Table table) => table with { Rows = [.. table.Rows.SelectMany(ValuesAndErrors)] };

    private static IEnumerable<TableRow> ValuesAndErrors(TableRow row)
    {
        yield return row with
        {
            Entries = [.. row.Entries.Select(WithoutError)],
        };
        if (row.Entries.All(entry => entry.Numeral.Error is null))
            yield break;
        yield return row with
        {
            Entries = [.. row.Entries.Select(ErrorOf)],
            HoldsErrors = true,
        };
    }

    private static TableEntry WithoutError(TableEntry entry) =>
        entry with
        {
            Numeral = entry.Numeral with { Error = null },
        };

    /// <summary>In parentheses, and with its decimal point under the value's.</summary>
    private static TableEntry ErrorOf(TableEntry entry)
    {
        var error = entry.Numeral.Error;
        if (error is null)
            return TableEntry.Blank;

        var text = error.Runs[0].Text;
        var whole = text.Split('.', '×')[0];
        var fraction = text[whole.Length..] + new Phrase(error.Runs.Skip(1));
        return new TableEntry(new Numeral($"({whole}", fraction + ")"));
    }
}
