using Shortfall.Data.Sources;

namespace Shortfall.Data;

/// <summary>Small CSV files, read whole.</summary>
public static class DelimitedText
{
    /// <summary>The rows that are not blank, with their fields unquoted and trimmed.</summary>
    /// <param name="warn">Told when the encoding had to be assumed.</param>
    public static IReadOnlyList<(int Line, string[] Fields)> ReadAll(
        string path,
        string displayPath,
        Action<string>? warn = null
    )
    {
        var text = TextFile.Read(path, displayPath, warn);
        var reading = new Reading(displayPath, new DataOptions());
        using var reader = new DelimitedRows(new StringReader(text), Dialect.Detect(text, reading), reading);
        var rows = new List<(int, string[])>();
        while (reader.Read())
        {
            if (reader.IsBlank())
                continue;
            var fields = Enumerable.Range(0, reader.Count).Select(column => reader.Text(column).ToString());
            rows.Add((reader.Line, [.. fields]));
        }

        return rows;
    }
}
