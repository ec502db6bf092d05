using System.Buffers;
using System.Globalization;
using System.Text;
using Shortfall.Reports.Text;
using Shortfall.Studies.Results;

namespace Shortfall.Reports;

/// <summary>results.csv and comparison.csv.</summary>
internal static class ResultFiles
{
    // Some spreadsheets split at semicolons and tabs too.
    private static readonly SearchValues<char> NeedQuotes = SearchValues.Create(",;\"\t\r\n");

    public static string Results(StudyResults study) => Write(
        study.Outline,
        "replications,failures",
        study.Results.Select(result => (result, FormattableString.Invariant($"{result.Replications},{result.Failures}"))));

    public static string Comparisons(StudyOutline outline, IEnumerable<Comparison> comparisons) => Write(
        outline,
        "published,z,verdict",
        comparisons.Select(row => (row.Ours, $"{Number(row.Published)},{Number(row.Z)},{(row.Agrees ? "agrees" : "differs")}")));

    private static string Write(StudyOutline outline, string lastColumns, IEnumerable<(Result Result, string Last)> rows)
    {
        var axes = outline.Axes.Select(axis => axis.Name).ToList();
        var csv = new StringBuilder().AppendJoin(',', [.. axes, "method,metric,value,mcse", lastColumns]).Append('\n');
        foreach (var (result, last) in rows)
        {
            var coordinates = axes.Select(axis => Numeral.TryParse(result.Cell[axis], out _) ? result.Cell[axis] : Text(result.Cell[axis]));
            csv.AppendJoin(',', [.. coordinates, Text(result.Method), result.Metric, Number(result.Value), Number(result.Mcse), last]);
            csv.Append('\n');
        }

        return csv.ToString();
    }

    // R and pandas both read an empty field as missing, and Inf as infinity.
    private static string Number(double value) => value switch
    {
        double.NaN => "",
        double.PositiveInfinity => "Inf",
        double.NegativeInfinity => "-Inf",
        0 => "0",
        _ => value.ToString("g8", CultureInfo.InvariantCulture),
    };

    private static string Text(string text)
    {
        // A spreadsheet would run such a field as a formula.
        if (text.TrimStart() is ['=' or '+' or '-' or '@', ..] || text is ['\t' or '\r', ..])
            text = "'" + text;
        return text.AsSpan().ContainsAny(NeedQuotes) ? $"\"{text.Replace("\"", "\"\"", StringComparison.Ordinal)}\"" : text;
    }
}
