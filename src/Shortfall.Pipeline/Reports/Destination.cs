using Shortfall.Graph.Nodes;
using Shortfall.Pipeline.Loading;
using Shortfall.Pipeline.Printing;
using Shortfall.Studies;
using Shortfall.Studies.StepNodes;

namespace Shortfall.Pipeline.Reports;

/// <summary>
/// The folder that gets the reports and their index. It joins studies and their reports into one graph.
/// </summary>
/// <param name="Folder">A full path.</param>
/// <param name="Rule">Says what may be written there.</param>
public sealed record Destination(Terminal Terminal, string Folder, OverwriteRule Rule)
{
    /// <summary>A preset's reports never replace the committed ones by default.</summary>
    public static string DefaultFolder(string? preset)
    {
        if (preset is null)
            return "reports";

        // The name is escaped, so that even ".." or "a/b" names one folder.
        var isOnlyDots = preset.Trim('.').Length == 0;
        return $"artifacts/reports/{(isOnlyDots ? preset.Replace(".", "%2E") : Uri.EscapeDataString(preset))}";
    }

    /// <summary>Every node of the studies, and then the index.</summary>
    public IReadOnlyList<StudyGraph> GraphOf(Workspace workspace)
    {
        var studies = StudiesOf(workspace);
        return [.. studies, IndexOf(workspace.Studies[0], studies)];
    }

    /// <summary>The index belongs to no manifest. Its folder stands for one, and it has no name.</summary>
    /// <param name="first">The study whose templates it uses.</param>
    internal StudyGraph IndexOf(Study first, IEnumerable<StudyGraph> studies)
    {
        var index = new IndexNode(this, first.Templates, [.. studies.Select(study => study.Goal)]);
        return new StudyGraph(Name: "", [index]) { Manifest = Folder };
    }

    internal List<StudyGraph> StudiesOf(Workspace workspace) =>
        [.. workspace.Studies.Select(study => GraphOf(study, workspace.Steps))];

    private StudyGraph GraphOf(Study study, StepPlan steps)
    {
        var nodes = study.Nodes();
        nodes.AddRange(steps.NodesOf(study));
        nodes.Add(new ReportNode(study, steps.StepsOf(study), this));
        return new StudyGraph(study.Name, nodes)
        {
            Manifest = study.Manifest,
            Preset = study.Preset,
            Files = study.Files,
        };
    }
}
