using System.Globalization;
using Shortfall.Data;
using Shortfall.Documents.Text;
using Shortfall.Studies.Results;

namespace Shortfall.Studies.Reporting;

/// <summary>results.csv and comparison.csv.</summary>
internal static class ResultFiles
{
    public const string ComparisonsName = "comparison.csv";

    public static string Results(StudyResults study)
    {
        string[] RowOf(Result result) =>
            [.. SharedFields(study.Outline, result), $"{result.Replications}", $"{result.Failures}"];

        return CsvField.Lines([Header(study.Outline, "replications", "failures"), .. study.Results.Select(RowOf)]);
    }

    public static string Comparisons(StudyOutline outline, IEnumerable<Comparison> comparisons)
    {
        string[] RowOf(Comparison row) =>
            [.. SharedFields(outline, row.Ours), Number(row.Published), Number(row.Z), row.Verdict.Word()];

        return CsvField.Lines([Header(outline, "published", "z", "verdict"), .. comparisons.Select(RowOf)]);
    }

    private static string[] Header(StudyOutline outline, params string[] lastColumns) =>
        [.. outline.Axes.Select(axis => axis.Name), "method", "metric", "value", "mcse", .. lastColumns];

    /// <summary>The fields with which a row of either file starts.</summary>
    private static string[] SharedFields(StudyOutline outline, Result result)
    {
        // CsvField would take a negative number for a formula.
        static string FieldOf(string value) => Numeral.TryParse(value, out _) ? value : CsvField.Of(value);

        var cell = outline.Axes.Select(axis => FieldOf(result.Cell[axis.Name]));
        return [.. cell, CsvField.Of(result.Method), result.Metric, Number(result.Value), Number(result.Mcse)];
    }

    // R and pandas both read an empty field as missing, and Inf as infinity.
    private static string Number(double value) =>
        value switch
        {
            double.NaN => "",
            double.PositiveInfinity => "Inf",
            double.NegativeInfinity => "-Inf",
            0 => "0",
            _ => value.ToString("g8", CultureInfo.InvariantCulture),
        };
}
