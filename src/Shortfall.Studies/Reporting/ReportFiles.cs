using Shortfall.Documents;
using Shortfall.Documents.Templates;
using Shortfall.Graph;
using Shortfall.Studies.Layout;
using Shortfall.Studies.Results;
using Shortfall.Studies.Steps;

namespace Shortfall.Studies.Reporting;

/// <summary>Every file of a report's folder.</summary>
public static class ReportFiles
{
    /// <param name="results">Those of <see cref="Study.FinalSummaries"/>, and then those of the study's steps.</param>
    public static IReadOnlyList<OutputFile> Of(Study study, IReadOnlyList<Frame> results, TemplateSet templates)
    {
        var summaries = results.SkipLast(study.Steps.Count).ToList();
        var stepFiles = study
            .Steps.Zip(results.Skip(summaries.Count), StepArtifact.ReportFilesOf)
            .SelectMany(files => files);
        return Of(study.Assemble(summaries), study.Layout, templates, [.. stepFiles]);
    }

    /// <summary>Every number that a table could show, with its error or NaN, however the table is laid out.</summary>
    public static IEnumerable<(double Value, double Error)> NumbersOf(Study study, IReadOnlyList<Frame> summaries)
    {
        var assembled = study.Assemble(summaries);
        var published = (assembled.Comparisons ?? []).Select(row => row.Published);
        var failedPercents = assembled
            .Failures.Concat(assembled.Warnings)
            .Select(failure => 100.0 * failure.Count / failure.Total);
        var plain = published.Concat(failedPercents).Select(value => (value, double.NaN));
        var inPercent = study.Layout.Tables.SelectMany(table => table.Percent).ToHashSet();
        var percents = assembled
            .Results.Where(result => inPercent.Contains(result.Metric))
            .Select(result => (100 * result.Value, 100 * result.Mcse));
        return assembled.Results.Select(result => (result.Value, result.Mcse)).Concat(percents).Concat(plain);
    }

    internal static IReadOnlyList<OutputFile> Of(
        StudyResults study,
        ReportLayout layout,
        TemplateSet templates,
        IReadOnlyList<OutputFile>? stepFiles = null
    )
    {
        var document = StudyDocument.Of(study, layout, stepFiles);
        List<OutputFile> files =
        [
            .. DocumentFiles.Of(document, templates),
            OutputFile.OfText(ReportSummary.FileName, ReportSummary.Of(study, document).ToJson()),
            .. stepFiles ?? [],
        ];
        if (study.Comparisons is not null)
        {
            var csv = ResultFiles.Comparisons(study.Outline, study.Comparisons);
            files.Add(OutputFile.OfText(ResultFiles.ComparisonsName, csv));
        }

        return files;
    }
}
