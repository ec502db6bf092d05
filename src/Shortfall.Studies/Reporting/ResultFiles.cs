using System.Globalization;
using System.Text;
using Shortfall.Documents.Text;
using Shortfall.Studies.Results;

namespace Shortfall.Studies.Reporting;

/// <summary>results.csv and comparison.csv.</summary>
internal static class ResultFiles
{
    public const string ComparisonsName = "comparison.csv";

    public static string Results(StudyResults study)
    {
        var csv = Header(study.Outline, lastColumns: "replications,failures");
        foreach (var result in study.Results)
        {
            AppendSharedColumns(csv, study.Outline, result);
            csv.Append(CultureInfo.InvariantCulture, $"{result.Replications},{result.Failures}\n");
        }

        return csv.ToString();
    }

    public static string Comparisons(StudyOutline outline, IEnumerable<Comparison> comparisons)
    {
        var csv = Header(outline, lastColumns: "published,z,verdict");
        foreach (var row in comparisons)
        {
            var verdict = row.Verdict.ToString().ToLowerInvariant();
            AppendSharedColumns(csv, outline, row.Ours);
            csv.AppendJoin(',', Number(row.Published), Number(row.Z), verdict).Append('\n');
        }

        return csv.ToString();
    }

    private static StringBuilder Header(StudyOutline outline, string lastColumns)
    {
        string[] columns = [.. outline.Axes.Select(axis => axis.Name), "method,metric,value,mcse", lastColumns];
        return new StringBuilder().AppendJoin(',', columns).Append('\n');
    }

    /// <summary>The fields with which a row of either file starts, each followed by its comma.</summary>
    private static void AppendSharedColumns(StringBuilder csv, StudyOutline outline, Result result)
    {
        foreach (var axis in outline.Axes)
        {
            // CsvField would take a negative number for a formula.
            var value = result.Cell[axis.Name];
            csv.Append(Numeral.TryParse(value, out _) ? value : CsvField.Of(value)).Append(',');
        }

        csv.AppendJoin(',', CsvField.Of(result.Method), result.Metric, Number(result.Value), Number(result.Mcse));
        csv.Append(',');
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
