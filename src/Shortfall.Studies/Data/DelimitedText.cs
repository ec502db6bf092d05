using nietras.SeparatedValues;

namespace Shortfall.Studies.Data;

/// <summary>Small CSV files, read whole.</summary>
internal static class DelimitedText
{
    /// <summary>The rows that are not blank, with their fields unquoted and trimmed.</summary>
    public static IReadOnlyList<(int Line, string[] Fields)> ReadAll(string path, string displayPath)
    {
        var text = TextFile.Read(path, displayPath);
        var declared = text.StartsWith("sep=", StringComparison.OrdinalIgnoreCase) && text.Length > 4;
        var separator = declared ? text[4] : "\t;|,".MaxBy(candidate => text.Split('\n', 2)[0].Count(candidate));
        var options = new SepReaderOptions(new Sep(separator)) { HasHeader = false, DisableColCountCheck = true, Unescape = true, Trim = SepTrim.All };
        using var reader = options.FromText(text);
        var rows = new List<(int, string[])>();
        foreach (var row in reader)
        {
            var fields = new string[row.ColCount];
            for (var i = 0; i < fields.Length; i++)
                fields[i] = row[i].ToString();
            if (fields.Any(field => field.Length > 0) && !(declared && row.RowIndex == 0))
                rows.Add((row.LineNumberFrom, fields));
        }

        return rows;
    }
}
