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
        return [.. RowsOf(text, Dialect.Detect(text, reading), reading)];
    }

    /// <summary>The same for a table that a program has written, whose first line is sure to be its header.</summary>
    public static IEnumerable<(int Line, string[] Fields)> WithHeader(byte[] content, string displayPath)
    {
        var text = TextFile.Decode(content, displayPath);
        return RowsOf(text, Dialect.OfHeader(text), new Reading(displayPath, new DataOptions()));
    }

    private static IEnumerable<(int Line, string[] Fields)> RowsOf(string text, Dialect dialect, Reading reading)
    {
        using var reader = new DelimitedRows(new StringReader(text), dialect, reading);
        while (reader.Read())
        {
            if (reader.IsBlank())
                continue;
            var fields = Enumerable.Range(0, reader.Count).Select(column => reader.Text(column).ToString());
            yield return (reader.Line, [.. fields]);
        }
    }
}
