using Shortfall.Documents.Templates;
using Shortfall.Documents;
using Shortfall.Graph.Nodes;
using Shortfall.Graph.Tasks;
using Shortfall.Graph;
using Shortfall.Reports.Templates;
using Shortfall.Studies;

namespace Shortfall.Studies.Reporting;

/// <summary>The graph's last task for a study: from its summaries to the files of its report.</summary>
internal static class ReportRendering
{
    // A table that is missing here is still never written over a user's file; the refusal only comes after the work.
    private static readonly Dictionary<string, string[]> CountTablesByKind = new()
    {
        ["accuracy"] = ["wins-by-family", "wins-by-metric"],
        ["coverage"] = ["departures"],
    };

    public static Rendering Of(Study study, TemplateSet templates)
    {
        var inputs = $"report={study.Outline.Name};manifest={study.Digest};templates={templates.Digest}";
        var recipe = new Recipe(inputs, study.Outline.Seed, ReportCode.Fingerprint);
        return new Rendering(recipe, summaries => ReportFiles.Of(study.Assemble(summaries), study.Layout, templates))
        {
            Foreseen = [.. FileNamesOf(study)],
        };
    }

    /// <summary>Whether some of the tables appear depends on the results, so this may name a few too many.</summary>
    private static IEnumerable<string> FileNamesOf(Study study)
    {
        List<string> files = [ReportSummary.FileName];
        List<string> tables = ["methods", "failures", .. study.Layout.Tables.Select(table => table.Name)];
        tables.AddRange(CountTablesByKind.GetValueOrDefault(study.Outline.Kind, []));
        if (study.Published is not null)
        {
            files.Add(ResultFiles.ComparisonsName);
            tables.AddRange(["agreement", .. study.Outline.Metrics.Select(metric => $"published-{metric.Name}")]);
        }

        var figures = study.Layout.Figures.Select(figure => figure.Name).ToList();
        return DocumentFiles.NamesFor(tables, figures).Concat(files);
    }
}
