using Shortfall.Documents.Text;

namespace Shortfall.Documents.Tables;

/// <summary>
/// Writes a table for a spreadsheet: one row of headings, every label in every row, and numbers without marks. Standard
/// errors have columns of their own.
/// </summary>
internal static class TableCsv
{
    public static string Of(Table table)
    {
        List<List<string>> columns = [];
        if (table.Rows.Any(row => row.Panel is not null))
            AddColumn("Panel", row => FieldOf(row.Panel!));
        foreach (var (index, stub) in table.Stubs.Index())
            AddColumn(stub.Title, row => FieldOf(row.Labels[index]));
        foreach (var (index, headings) in table.Headings.Index())
        {
            var heading = Phrase.Join(", ", headings);
            AddColumn(heading, row => FieldOf(row.Entries[index].Numeral));
            if (table.Rows.Any(row => row.Entries[index].Numeral.Error is not null))
                AddColumn(heading + " (s.e.)", row => ErrorFieldOf(row.Entries[index].Numeral));
        }

        var lines = Enumerable.Range(0, 1 + table.Rows.Count);
        return CsvField.Lines(lines.Select(line => columns.Select(column => column[line])));

        void AddColumn(Phrase heading, Func<TableRow, string> fieldOf) =>
            columns.Add([FieldOf(heading), .. table.Rows.Select(fieldOf)]);
    }

    private static string FieldOf(Phrase text) => CsvField.Of(text.ToString().Replace('\u00A0', ' '));

    private static string FieldOf(Numeral numeral)
    {
        if (numeral == Numeral.Missing)
            return "";
        return numeral.Number is null ? FieldOf(numeral.Value) : ForMachines(numeral.Value);
    }

    private static string ErrorFieldOf(Numeral numeral)
    {
        if (numeral.Error is null)
            return "";

        // A bound such as "<0.001" would turn the whole column into text.
        var isBound = numeral.Error.ToString().StartsWith('<');
        return ForMachines(isBound ? Numeral.Scientific(numeral.StandardError!.Value, 0).Value : numeral.Error);
    }

    /// <summary>The printed digits as R and pandas read them: −1.2×10⁶ becomes -1.2e6.</summary>
    private static string ForMachines(Phrase number) =>
        number.ToString().Replace('−', '-').Replace(",", "").Replace("×10", "e").Replace("∞", "Inf");
}
