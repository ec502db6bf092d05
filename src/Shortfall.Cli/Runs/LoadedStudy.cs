using Shortfall.Documents.Templates;
using Shortfall.Graph.Tasks;
using Shortfall.Reports.Templates;
using Shortfall.Reports;
using Shortfall.Studies;
using Shortfall.Studies.Reporting;

namespace Shortfall.Cli.Runs;

/// <summary>A manifest that has been read: the study that it describes, and the tasks that compute it.</summary>
/// <param name="Manifest">Its full path.</param>
/// <param name="Preset">Empty if none applies.</param>
internal sealed record LoadedStudy(Study Study, string Manifest, string Preset, TemplateSet Templates)
{
    private Experiment? experiment;

    public string Name => Study.Outline.Name;

    /// <summary>It is planned when first asked for, which a run with nothing to do never does.</summary>
    public Experiment Experiment => experiment ??= Plan();

    /// <summary>The full paths of the manifest, of the files that it names, and of the templates beside it.</summary>
    public IEnumerable<string> Inputs => [Manifest, .. Study.InputFiles, .. Workspace.TemplateFilesBeside(Manifest)];

    public LoadedStudy With(Experiment changed) => this with { Manifest = changed.Manifest, experiment = changed };

    private Experiment Plan()
    {
        var plan = Study.Plan();
        return new Experiment(Name, plan.Simulations, plan.Summaries, ReportRendering.Of(Study, Templates))
        {
            Manifest = Manifest,
            Preset = Preset,
        };
    }
}
