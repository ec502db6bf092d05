using System.Reflection;
using Shortfall.Documents.Templates;
using Shortfall.Documents;
using Shortfall.Graph.Tasks;
using Shortfall.Graph;
using Shortfall.Reports.Templates;
using System.Text;
using Shortfall.Studies.Layout;
using Shortfall.Studies.Results;

namespace Shortfall.Studies.Reporting;

/// <summary>Every file of a report's folder.</summary>
internal static class ReportFiles
{
    // One type of each project that this one uses, directly or not.
    private static readonly Type[] OnePerAssembly =
    [
        typeof(ReportFiles),
        typeof(Document),
        typeof(Data.DataSet),
        typeof(Place),
        typeof(Scripts.Script),
        typeof(Statistics.Level),
        typeof(Frame),
    ];

    /// <summary>The assemblies whose code can change a report.</summary>
    public static IEnumerable<Assembly> Assemblies => OnePerAssembly.Select(type => type.Assembly);

    /// <summary>Identifies those assemblies whole. Any edit changes it, even that of a comment.</summary>
    public static string Build =>
        Digests.Of(string.Join(' ', Assemblies.Select(assembly => assembly.ManifestModule.ModuleVersionId)));

    public static IReadOnlyList<OutputFile> Of(StudyResults study, ReportLayout layout, TemplateSet templates)
    {
        var document = StudyDocument.Of(study, layout);
        List<OutputFile> files =
        [
            .. DocumentFiles.Of(document, templates),
            OutputFile.OfText(ReportSummary.FileName, ReportSummary.Of(study, document).ToJson()),
        ];
        if (study.Comparisons is not null)
        {
            var csv = ResultFiles.Comparisons(study.Outline, study.Comparisons);
            files.Add(OutputFile.OfText(ResultFiles.ComparisonsName, csv));
        }

        return files;
    }
}
