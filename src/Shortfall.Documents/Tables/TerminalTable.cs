using Shortfall.Documents.Text;

namespace Shortfall.Documents.Tables;

/// <summary>Writes a table for the terminal, as indented columns of plain text.</summary>
public static class TerminalTable
{
    /// <summary>Writes the headings and the rows. A column that is empty throughout takes no room.</summary>
    /// <param name="hasStars">
    /// Whether a number may end with a star. The others then end with a space, so that their digits line up.
    /// </param>
    public static void Write(Table table, TextWriter output, bool hasStars = false)
    {
        string WithRoom(string number) => hasStars && !number.EndsWith('*') ? $"{number} " : number;
        string[] Line(IEnumerable<Phrase> labels, IEnumerable<string> numbers) =>
            [.. labels.Select(label => label.ToString()), .. numbers.Select(WithRoom)];

        var headings = table.Headings.Select(levels => Phrase.Join(" ", levels).ToString());
        List<string[]> lines = [Line(table.Stubs.Select(stub => stub.Title), headings)];
        foreach (var row in table.Rows)
            lines.Add(Line(row.Labels, row.Entries.Select(entry => entry.Numeral.ToString())));

        var widths = lines[0].Select((_, column) => lines.Max(line => line[column].Length)).ToArray();
        string Pad(string cell, int column)
        {
            var isRightAligned = column >= table.Stubs.Count || table.Stubs[column].Right;
            return isRightAligned ? cell.PadLeft(widths[column]) : cell.PadRight(widths[column]);
        }

        foreach (var line in lines)
            output.WriteLine($"  {string.Join("  ", line.Select(Pad).Where(cell => cell.Length > 0))}".TrimEnd());
    }
}
