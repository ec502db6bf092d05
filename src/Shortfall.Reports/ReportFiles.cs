using System.Reflection;
using System.Text;
using Shortfall.Graph;
using Shortfall.Reports.Templates;
using Shortfall.Studies.Layout;
using Shortfall.Studies.Results;

namespace Shortfall.Reports;

/// <summary>Every file of a report's folder.</summary>
internal static class ReportFiles
{
    // One type of each project that this one uses, directly or not.
    private static readonly Type[] OnePerAssembly =
    [
        typeof(ReportFiles),
        typeof(StudyResults),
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
        var report = new Report(study, layout);
        var renderer = new Renderer(templates);
        List<OutputFile> files =
        [
            OutputFile.OfText("results.csv", ResultFiles.Results(study)),
            OutputFile.OfText(ReportSummary.FileName, ReportSummary.Of(study, report).ToJson()),
            OutputFile.OfText("report.md", renderer.Render("report.md", report)),
            OutputFile.OfText("report.html", renderer.Render("report.html", report)),
            OutputFile.OfText("report.tex", renderer.Render("report.tex", report)),
            OutputFile.OfText("values.tex", renderer.Render("values.tex", report.Values)),
        ];
        foreach (var table in report.AllTables)
            files.Add(OutputFile.OfText($"tables/{table.Name}.tex", renderer.Render("table.tex", table)));
        foreach (var figure in report.Figures)
            files.Add(OutputFile.OfText($"figures/{figure.Name}.tex", renderer.Render("figure.tex", figure)));
        foreach (var figure in report.Figures)
            files.Add(OutputFile.OfText($"figures/{figure.Name}.svg", figure.SvgFile));
        if (study.Comparisons is not null)
            files.Add(OutputFile.OfText("comparison.csv", ResultFiles.Comparisons(study.Outline, study.Comparisons)));
        return files;
    }
}
