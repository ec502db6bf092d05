using Shortfall.Graph;
using Shortfall.Graph.Nodes;
using Shortfall.Graph.Store;
using Shortfall.Studies;
using Shortfall.Studies.Reporting;

namespace Shortfall.Pipeline.Reports;

/// <summary>A study's last node: from its summaries and steps to the files in its report's folder.</summary>
internal sealed class ReportNode(Study study, IReadOnlyList<Node> steps, Destination destination)
    : Rendering(
        ReportKind,
        study.Name,
        RecipeOf(study),
        [.. study.FinalSummaries(), .. steps],
        Path.Combine(destination.Folder, study.Name)
    )
{
    private static NodeKind ReportKind { get; } = new(Stage.Render, noun: "report", verb: "render");

    /// <summary>Writes the report of these results, wherever they come from.</summary>
    /// <param name="results">One for each input.</param>
    /// <param name="store">Knows whose report the folder holds.</param>
    /// <returns>The folder's new listing.</returns>
    /// <exception cref="InputException">A user's file or another manifest's report is in the way.</exception>
    public byte[] Write(IReadOnlyList<Frame> results, ArtifactStore store)
    {
        if (File.Exists(Folder))
            throw new IOException($"{destination.Rule.Show(Folder)} is a file, where the report's folder is needed");

        var files = ReportFiles.Of(study, results, study.Templates);
        var namesakes = new Namesakes(destination.Terminal, store, destination.Folder);
        if (!destination.Rule.Force)
            destination.Rule.Refuse([namesakes.ObstacleTo(study)]);
        var listing = new ReportFolder(Folder, FolderUse.Study, destination.Rule).Write(files);
        namesakes.RecordOwner(study);
        return listing;
    }

    protected override byte[] Write(IReadOnlyList<NodeState> inputs, ArtifactStore store) =>
        Write([.. inputs.Select(input => input.Read(store))], store);

    private static Recipe RecipeOf(Study study) =>
        new(
            $"report={study.Name};manifest={study.Digest};templates={study.Templates.Digest}",
            study.Seed,
            ReportCode.Fingerprint
        );
}
