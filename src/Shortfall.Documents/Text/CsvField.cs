using System.Buffers;

namespace Shortfall.Documents.Text;

/// <summary>A user's text as a field of a CSV file.</summary>
public static class CsvField
{
    // Some spreadsheets split at semicolons and tabs too.
    private static readonly SearchValues<char> NeedQuotes = SearchValues.Create(",;\"\t\r\n");

    public static string Of(string text)
    {
        // A spreadsheet would run such a field as a formula.
        if (text.TrimStart() is ['=' or '+' or '-' or '@', ..] || text is ['\t' or '\r', ..])
            text = "'" + text;
        return text.AsSpan().ContainsAny(NeedQuotes)
            ? $"\"{text.Replace("\"", "\"\"", StringComparison.Ordinal)}\""
            : text;
    }

    /// <summary>The text of a whole file, from rows whose fields are quoted already.</summary>
    public static string Lines(IEnumerable<IEnumerable<string>> rows) =>
        string.Concat(rows.Select(fields => string.Join(',', fields) + "\n"));
}
